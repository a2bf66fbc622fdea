// Finds the scripts in a page or a component, by asking that kind of file's own parser.
import { extname } from "node:path";
import type { Range } from "../../compiler/syntax";
import { scriptsOfAstro } from "./astro";
import { scriptsOfHtml, type Script } from "./html";
import { scriptsOfSvelte } from "./svelte";
import { scriptsOfVue } from "./vue";

export interface ScriptBlock extends Range {
  /** The extension that a file of this code would have. */
  language: string;
  src: string | undefined;
  isModule: boolean;
}

/** Each returns nothing if its framework's compiler is missing, or cannot read the file. */
const COMPONENTS: Record<string, (page: string, fileName: string) => Script[] | undefined> = {
  ".astro": scriptsOfAstro,
  ".svelte": scriptsOfSvelte,
  ".vue": scriptsOfVue,
};

/** `text/babel` and `text/jsx` are compiled in the browser, by Babel's standalone build. */
const TYPE_OF_CODE =
  /^(?:|module(?:-shim)?|text\/(?:babel|jsx)|(?:text|application)\/(?:x-)?(?:java|ecma|type)script)$/i;

/** In order. A component whose compiler cannot tell is read as HTML. */
export function scriptBlocksOf(page: string, fileName: string): ScriptBlock[] {
  const ofComponent = COMPONENTS[extname(fileName).toLowerCase()];
  return (ofComponent?.(page, fileName) ?? scriptsOfHtml(page))
    .flatMap(({ start, end, attrs, isModule }) => {
      const [lang, type = "", src] = [attrs.lang, attrs.type, attrs.src].map((value) =>
        typeof value === "string" && value ? value.trim() : undefined,
      );
      const named = lang?.replace(/^(j)avascript$|^(t)ypescript$/, "$1$2s");
      const isCode = /^[jt]sx?$/.test(named ?? "");
      // Only in a component does an unknown `lang` mean another programming language. In HTML it
      // may be a human language, as in `lang="en"`.
      if ((ofComponent && named && !isCode) || !TYPE_OF_CODE.test(type)) return [];
      const hasTypePreset = /typescript/.test(`${attrs["data-presets"]}`);
      const byType = /typescript/i.test(type) ? "ts" : hasTypePreset ? "tsx" : "js";
      const language = named && isCode ? named : byType;
      return { start, end, language, src, isModule: isModule ?? /^module/i.test(type) };
    })
    .sort((a, b) => a.start - b.start);
}
