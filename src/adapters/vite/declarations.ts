// Looks for rolldown-plugin-dts in a build. Only if it is there do we load our plugin for it.
import type { Rolldown } from "vite" with { "resolution-mode": "import" };
import { flatten } from "./plugin-list";

/** An `options` hook. It gives `null`, which changes nothing, unless the build writes declarations. */
export async function withDeclarations(
  input: Rolldown.InputOptions,
): Promise<Rolldown.InputOptions | null> {
  const plugins = await flatten(input.plugins);
  if (!plugins.some(({ name }) => name?.startsWith("rolldown-plugin-dts"))) return null;
  const { declarationsPlugins, NAME } = await import("./rolldown-dts.js");
  if (plugins.some(({ name }) => name === NAME)) return null;
  return { ...input, plugins: [...plugins, ...declarationsPlugins(plugins)] };
}
