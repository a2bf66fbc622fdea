import type { Range } from "../../compiler/syntax";
import { SCRIPT_TAG } from "../../project/file-names";
import { scriptsOfHtml, type Script } from "./html";
import { compilerFor } from "./installed-compiler";

interface SvelteCompiler {
  parse(markup: string): object;
}

/** The scripts inside `<svelte:head>` and other elements. Svelte puts them in the page as they are. */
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
 * Svelte's parser would stop at a clause, so we give it only the markup between the scripts. A
 * `<script>` is a real top-level script if the markup before it parses, and so has no open element or
 * expression. Returns nothing if there is markup that Svelte cannot read.
 */
export function scriptsOfSvelte(page: string, fileName: string): Script[] | undefined {
  function readMarkup(start: number, end: number): Script[] | undefined {
    const markup = page.slice(start, end).replace(/^\uFEFF/, " ");
    if (markup.trim() === "") return [];
    const svelte = compilerFor<SvelteCompiler>(fileName, "svelte/compiler");
    try {
      // Svelte allows types in the markup only if the component has a TypeScript script.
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
