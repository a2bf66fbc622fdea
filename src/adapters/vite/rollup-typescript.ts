// @rollup/plugin-typescript compiles from disk, before any plugin can transform. It takes a loop's
// `else` for a block that always runs, and only warns.
import { existsSync, readFileSync } from "node:fs";
import type { Rolldown } from "vite" with { "resolution-mode": "import" };
import { isProjectSource } from "../../project/file-names";
import { loweredText } from "./lower";
import { flatten } from "./plugin-list";

const isRollupTypeScript = ({ name, load }: Rolldown.Plugin): boolean =>
  name === "typescript" && typeof load === "function";

/** A copy of that plugin, which fails where it has compiled clauses. */
function refusingClauses(plugin: Rolldown.Plugin): Rolldown.Plugin {
  const load = plugin.load as (this: unknown, id: string) => Promise<Rolldown.LoadResult>;
  return {
    ...plugin,
    async load(id) {
      const loaded = await load.call(this, id);
      if (!loaded || !isProjectSource(id) || !existsSync(id)) return loaded;
      if (!loweredText(id, readFileSync(id, "utf8"))) return loaded;
      return this.error(
        `${id} has loop clauses, which @rollup/plugin-typescript cannot read. Give Rollup the output of \`loop-clauses tsc\`, or compile TypeScript with a plugin that transforms, such as rollup-plugin-esbuild.`,
      );
    },
  };
}

export async function withGuardedTypeScript(
  input: Rolldown.InputOptions,
): Promise<Rolldown.InputOptions> {
  const plugins = await flatten(input.plugins);
  if (!plugins.some(isRollupTypeScript)) return input;
  return {
    ...input,
    plugins: plugins.map((one) => (isRollupTypeScript(one) ? refusingClauses(one) : one)),
  };
}
