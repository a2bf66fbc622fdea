import type { Script } from "./html";
import { compilerFor } from "./installed-compiler";

interface VueCompiler {
  version?: string;
  parse(page: string, options: object): { descriptor: Record<string, VueBlock | null> };
}

interface VueBlock extends Pick<Script, "attrs"> {
  loc: Record<"start" | "end", { offset: number }>;
}

export function scriptsOfVue(page: string, fileName: string): Script[] | undefined {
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
