// Under `loop-clauses run`, a host that loads files through Node gets them already lowered. These
// hooks give it the user's own text in the two places where that text reaches the output.
import { readFileSync } from "node:fs";
import type { Rolldown } from "vite" with { "resolution-mode": "import" };
import { textOnDisk } from "../../project/text-on-disk";
import { flatten } from "./plugin-list";

/** The text as written, if it differs from what the host would read. */
function hiddenText(file: string): string | undefined {
  const written = textOnDisk(file);
  return written && written !== readFileSync(file, "utf8") ? written : undefined;
}

/** For `import text from "./a.js?raw"`. */
export const loadRaw = {
  filter: { id: /[?&]raw(?:&|$)/ },
  handler(this: Rolldown.PluginContext, id: string): Rolldown.LoadResult {
    const file = id.replace(/\?.*/, "");
    const text = loadRaw.filter.id.test(id) && hiddenText(file);
    if (!text) return null;
    this.addWatchFile(file);
    return { code: `export default ${JSON.stringify(text)}`, moduleType: "js" };
  },
};

/**
 * Rollup puts the text that it loaded in its source maps. This adds a loader after all others, where
 * Rollup, or Vite 5 to 7, would read the file. Rolldown reads in native code and needs none.
 */
export async function withRealSources(
  input: Rolldown.InputOptions,
): Promise<Rolldown.InputOptions> {
  const plugins = await flatten(input.plugins);
  const fallback = plugins.findIndex(({ name }) => name === "vite:load-fallback");
  const loader = { name: "loop-clauses:sources", load: hiddenText };
  return {
    ...input,
    plugins: plugins.toSpliced(fallback < 0 ? plugins.length : fallback, 0, loader),
  };
}
