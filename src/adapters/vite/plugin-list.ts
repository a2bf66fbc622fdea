import type { Rolldown } from "vite" with { "resolution-mode": "import" };

/** A `plugins` option may hold nested arrays, promises and falsy values. This gives only the plugins. */
export async function flatten(
  option: Rolldown.InputOptions["plugins"],
): Promise<Rolldown.Plugin[]> {
  const plugin = await option;
  if (Array.isArray(plugin)) return (await Promise.all(plugin.map(flatten))).flat();
  return plugin ? [plugin as Rolldown.Plugin] : [];
}

/** Other plugins have the same name, but only @rollup/plugin-typescript compiles in a `load` hook. */
export const isRollupTypeScript = ({ name, load }: Rolldown.Plugin): boolean =>
  name === "typescript" && load !== undefined;
