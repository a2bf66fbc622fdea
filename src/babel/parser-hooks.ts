// The two hooks through which Babel lets a plugin parse a file.
import type { ParsedFile, ParserOptions, StockParse } from "../compiler/parse";
import { parseForBabel, type Situation } from "./parse";
import { isRepl, type Caller } from "./repl";

type Override = (code: string, options: ParserOptions, parse: StockParse) => ParsedFile | undefined;

interface PluginList {
  plugins?: { parserOverride?: Override }[];
}

interface BabelOptions extends PluginList, Caller {
  presets?: PluginList[];
}

export interface ParserHooks {
  manipulateOptions(options: BabelOptions, parserOptions: ParserOptions): void;
  parserOverride: Override;
}

interface Listing extends Situation {
  /** The plugin is listed twice, say in a config and in a preset. Only the first entry parses. */
  isDuplicate: boolean;
}

const ALONE: Listing = { isRepl: false, besideOtherParser: false, isDuplicate: false };
/** Marks the `parserOverride` of every copy of this package, to tell it from another plugin's. */
const OURS = Symbol.for("babel-plugin-loop-clauses");

export function createParserHooks(version: string): ParserHooks {
  // Only `manipulateOptions` sees the config. Babel makes new parser options for each file and passes
  // them to both hooks, so they serve as the key to what the first hook has learned.
  const situations = new WeakMap<ParserOptions, Listing>();

  const parserOverride: Override = (code, options, parse) => {
    const situation = situations.get(options) ?? ALONE;
    return situation.isDuplicate
      ? undefined
      : parseForBabel({ parse, version }, code, options, situation);
  };

  return {
    parserOverride: Object.assign(parserOverride, { [OURS]: true }),
    manipulateOptions(options, parserOptions) {
      const overrides = [options, ...(options.presets ?? [])]
        .flatMap(({ plugins = [] }) => plugins)
        .flatMap((plugin) => plugin.parserOverride ?? []);
      const firstOfOurs = overrides.find((override) => OURS in override);
      situations.set(parserOptions, {
        isRepl: isRepl(options),
        besideOtherParser: overrides.some((override) => !(OURS in override)),
        isDuplicate: firstOfOurs !== undefined && firstOfOurs !== parserOverride,
      });
    },
  };
}
