// Another plugin may parse files too. React Native's preset has one that gives every `@flow` file to
// the Hermes parser. Babel calls all such plugins, and stops as soon as one of them throws.
import type { ParsedFile, ParserOptions, StockParse } from "../compiler/parse";

export type ParserOverride = (
  code: string,
  options: ParserOptions,
  parse: StockParse,
) => ParsedFile | undefined;

/** A plugin as Babel has loaded it. `key` is its name. */
export interface LoadedPlugin {
  key?: string;
  options?: Record<string, unknown>;
  parserOverride?: ParserOverride;
}

export interface OtherParser {
  name: string;
  parse: ParserOverride;
  /** Has neither a tree nor an error if the plugin does not want the file. */
  answer(...file: Parameters<ParserOverride>): { tree?: ParsedFile; error?: Error };
}

/**
 * Makes the plugin at `index` keep its parse error, so that this plugin can take the file instead, or
 * else throw that error. The plugin still parses the file once, whichever of the two comes first.
 *
 * Babel makes the list anew for each file, but shares the plugins in it. So a copy takes the place.
 */
export function holdBackError(plugins: LoadedPlugin[], index: number): OtherParser {
  const plugin = plugins[index] as Required<LoadedPlugin>;
  let known: ReturnType<OtherParser["answer"]> | undefined;
  const answer: OtherParser["answer"] = (...file) => {
    try {
      return (known ??= { tree: plugin.parserOverride.call(undefined, ...file) });
    } catch (error) {
      return (known = { error: error as Error });
    }
  };
  const parserOverride: ParserOverride = (...file) => answer(...file).tree;
  const copy = Object.create(Object.getPrototypeOf(plugin) as object) as LoadedPlugin;
  plugins[index] = Object.assign(copy, plugin, { parserOverride });
  return { name: plugin.key, parse: plugin.parserOverride, answer };
}
