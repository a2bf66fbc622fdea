import { parsePlain, type ParsedFile, type ParserOptions, type StockParse } from "../parse";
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

interface Situation {
  isRepl: boolean;
  besideOtherParser: boolean;
  /** The plugin is listed twice, say in a config and in a preset, and the first copy parses. */
  isDuplicate: boolean;
}

const OURS = Symbol.for("babel-plugin-loop-clauses");

export function createParserHooks(version: string): ParserHooks {
  // Babel passes both hooks the same parser options, which are new for each file.
  const situations = new WeakMap<ParserOptions, Situation>();

  const parserOverride: Override = (code, options, parse) => {
    const {
      isRepl = false,
      besideOtherParser = false,
      isDuplicate = false,
    } = situations.get(options) ?? {};
    if (isDuplicate) return undefined;
    const host = { parse, version };
    const plain = parsePlain(host, code, options);
    // Babel allows only one override to return a tree.
    if (plain) return besideOtherParser ? undefined : plain;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- plain files never load the compiler
    const { compile } = require("./compile") as typeof import("./compile");
    return compile(host, code, options, { isRepl, besideOtherParser });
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
