// Looks for plugins that write declarations. Only if one is in the build do we load our code for it.
import type { Rolldown } from "vite" with { "resolution-mode": "import" };
import { hasView } from "../../project/view";
import { flatten, isRollupTypeScript } from "./plugin-list";

/** rollup-plugin-dts, and vite-plugin-dts under its old name and its new. */
const NAMES = ["dts", "vite:dts", "unplugin-dts"];

const runsTypeScript = (plugin: Rolldown.Plugin): boolean =>
  NAMES.includes(plugin.name) || isRollupTypeScript(plugin);

async function pluginsToAdd(plugins: Rolldown.Plugin[]): Promise<Rolldown.Plugin[]> {
  if (plugins.some(({ name }) => name?.startsWith("rolldown-plugin-dts"))) {
    const { declarationsPlugins, NAME } = await import("./rolldown-dts.js");
    return plugins.some(({ name }) => name === NAME) ? [] : declarationsPlugins(plugins);
  }
  // Under `loop-clauses run`, TypeScript reads plain code already.
  if (hasView() || !plugins.some(runsTypeScript)) return [];
  return [(await import("./typescript-dts.js")).serveTypeScript()];
}

/** An `options` hook. It gives `null`, which changes nothing, unless the build writes declarations. */
export async function withDeclarations(
  input: Rolldown.InputOptions,
): Promise<Rolldown.InputOptions | null> {
  const plugins = await flatten(input.plugins);
  const added = await pluginsToAdd(plugins);
  return added.length > 0 ? { ...input, plugins: [...plugins, ...added] } : null;
}
