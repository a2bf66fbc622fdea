// Finds rolldown-plugin-dts in a build, and puts our plugin for it there too.
import type { Rolldown } from "vite" with { "resolution-mode": "import" };

type Input = Rolldown.InputOptions;

export async function flatten(option: Input["plugins"]): Promise<Rolldown.Plugin[]> {
  const plugin = await option;
  if (Array.isArray(plugin)) return (await Promise.all(plugin.map(flatten))).flat();
  return plugin ? [plugin as Rolldown.Plugin] : [];
}

export async function withDeclarations(input: Input): Promise<Input | null> {
  const plugins = await flatten(input.plugins);
  const generators = plugins.filter(({ name }) => name === "rolldown-plugin-dts:generate");
  if (generators.length === 0) return null;
  const { declarationsPlugin, NAME } = await import("./rolldown-dts.js");
  if (plugins.some(({ name }) => name === NAME)) return null;
  return { ...input, plugins: [...plugins, ...generators.map(declarationsPlugin)] };
}

interface TsdownConfig {
  inputOptions?: Input | ((input: Input, ...rest: unknown[]) => Promise<Input | undefined>);
}

/** For CommonJS, tsdown writes declarations in a build of their own, without the user's plugins. */
export function tsdownConfigResolved(config: TsdownConfig): void {
  const { inputOptions: own } = config;
  const withOurs = (input: Input | undefined): Input => ({
    ...input,
    plugins: [input?.plugins, { name: "loop-clauses:tsdown", options: withDeclarations }],
  });
  config.inputOptions =
    typeof own === "function"
      ? async (input, ...rest) => withOurs((await own(input, ...rest)) ?? input)
      : withOurs(own);
}
