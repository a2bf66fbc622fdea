// The scripts in a page or a component, as its own parser sees them.
import { dirname, resolve } from "node:path";
import type * as parse5 from "parse5" with { "resolution-mode": "import" };
import { SCRIPT_TAG } from "../../project/file-names";
import type { Range } from "../../compiler/syntax";

export interface ScriptBlock extends Range {
  /** The extension that a file of this code would have. */
  language: string;
  src: string | undefined;
  isModule: boolean;
}

interface Script extends Range {
  attrs: Record<string, string | true | undefined>;
  isModule?: boolean;
}

interface VueCompiler {
  version?: string;
  parse(page: string, options: object): { descriptor: Record<string, VueBlock | null> };
}

interface VueBlock extends Pick<Script, "attrs"> {
  loc: Record<"start" | "end", { offset: number }>;
}

interface SvelteCompiler {
  parse(markup: string): object;
}

/** The one that the component's own project has installed, if any. */
function compilerFor<Compiler>(fileName: string, name: string): Compiler | undefined {
  try {
    const paths = [dirname(resolve(fileName)), process.cwd()];
    return module.require(require.resolve(name, { paths })) as Compiler;
  } catch (error) {
    if (/NOT_(?:FOUND|EXPORTED)$/.test((error as NodeJS.ErrnoException).code ?? ""))
      return undefined;
    throw error;
  }
}

function scriptsOfHtml(page: string): Script[] {
  const { parse } = module.require("parse5") as typeof parse5;
  const scripts: Script[] = [];
  const waiting: parse5.DefaultTreeAdapterTypes.Node[] = [
    parse(page, { sourceCodeLocationInfo: true }),
  ];
  for (const node of waiting) {
    if ("tagName" in node && node.tagName === "script") {
      const { startTag, endTag } = node.sourceCodeLocation ?? {};
      const attrs = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
      const start = startTag?.endOffset ?? 0;
      // A browser does not run a script that is never closed.
      scripts.push({ start, end: endTag?.startOffset ?? start, attrs });
    } else if ("childNodes" in node) {
      for (const child of ("content" in node ? node.content : node).childNodes) waiting.push(child);
    }
  }
  return scripts;
}

function scriptsOfVue(page: string, fileName: string): Script[] | undefined {
  const vue = compilerFor<VueCompiler>(fileName, "vue/compiler-sfc");
  // Vue 2 exports no version, and has another `parse`.
  if (!vue?.version) return undefined;
  const { script, scriptSetup } = vue.parse(page, { sourceMap: false }).descriptor;
  return [script, scriptSetup]
    .filter((block) => !!block)
    .map(({ loc, attrs }) => ({
      start: loc.start.offset,
      end: loc.end.offset,
      attrs,
      isModule: true,
    }));
}

/** Those in `<svelte:head>` and other elements, which go into the page as they are. */
function nestedScripts(node: unknown, markup: string, offset: number): Script[] {
  if (typeof node !== "object" || node === null) return [];
  const { name, start, end } = node as Range & { name?: unknown };
  if (name !== "script" || !("attributes" in node))
    return Object.values(node).flatMap((child) => nestedScripts(child, markup, offset));
  return scriptsOfHtml(markup.slice(start, end)).map((script) => ({
    ...script,
    start: script.start + offset + start,
    end: script.end + offset + start,
  }));
}

/**
 * Svelte's parser would stop at a clause, so it gets only the markup between the blocks. A tag opens
 * a block if the markup before it is complete. Nothing if there is markup that Svelte cannot read.
 */
function scriptsOfSvelte(page: string, fileName: string): Script[] | undefined {
  function readMarkup(start: number, end: number): Script[] | undefined {
    const markup = page.slice(start, end).replace(/^\uFEFF/, " ");
    if (markup.trim() === "") return [];
    const svelte = compilerFor<SvelteCompiler>(fileName, "svelte/compiler");
    try {
      // The script lets the markup have types.
      return (
        svelte && nestedScripts(svelte.parse(`${markup}<script lang="ts"></script>`), markup, start)
      );
    } catch {
      return undefined;
    }
  }

  const scripts: Script[] = [];
  const lastScript = page.lastIndexOf("<script");
  let from = 0;
  for (const { 1: name, index } of page.matchAll(/<(script|style)(?=[\s>])/g)) {
    const before = index >= from && from <= lastScript && readMarkup(from, index);
    if (!before) continue;
    const block = new RegExp(
      `(${SCRIPT_TAG.source.replace("script", `${name}`)})([^]*?)</${name}\\s*>`,
      "y",
    );
    const { 0: all, 1: tag = "", 2: code = "" } = block.exec(page.slice(index)) ?? [];
    if (!all) return undefined;
    scripts.push(...before);
    const start = index + tag.length;
    if (name === "script") {
      const attrs = scriptsOfHtml(tag)[0]?.attrs ?? {};
      scripts.push({ start, end: start + code.length, attrs, isModule: true });
    }
    from = index + all.length;
  }
  const rest = from > lastScript ? [] : readMarkup(from, page.length);
  return rest && [...scripts, ...rest];
}

const TYPE_OF_CODE =
  /^(?:|module(?:-shim)?|(?:text|application)\/(?:x-)?(?:java|ecma|type)script)$/i;

/** In order. A component whose compiler cannot tell is read as HTML. */
export function scriptBlocksOf(page: string, fileName: string): ScriptBlock[] {
  const isVue = /\.vue$/i.test(fileName);
  const ofComponent = isVue
    ? scriptsOfVue
    : /\.svelte$/i.test(fileName)
      ? scriptsOfSvelte
      : undefined;
  return (ofComponent?.(page, fileName) ?? scriptsOfHtml(page))
    .flatMap(({ start, end, attrs, isModule }) => {
      const [lang, type = "", src] = [attrs.lang, attrs.type, attrs.src].map((value) =>
        typeof value === "string" && value ? value.trim() : undefined,
      );
      const named = lang?.replace(/^(j)avascript$|^(t)ypescript$/, "$1$2s");
      const isCode = /^[jt]sx?$/.test(named ?? "");
      // In a page, `lang` may as well name a human language.
      if ((ofComponent && named && !isCode) || !TYPE_OF_CODE.test(type)) return [];
      const language = named && isCode ? named : /typescript/i.test(type) ? "ts" : "js";
      return { start, end, language, src, isModule: isModule ?? /^module/i.test(type) };
    })
    .sort((a, b) => a.start - b.start);
}
