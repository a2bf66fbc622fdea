// The two hooks through which Babel lets a plugin parse a file.
import type { ParserOptions } from "../compiler/parse";
import { mapToWritten } from "../project/view";
import type { Config } from "./array-assumption";
import { holdBackError, type LoadedPlugin, type ParserOverride } from "./other-parsers";
import { parseForBabel, type Situation } from "./parse";
import { isRepl, type Caller } from "./repl";

interface PluginList {
  plugins?: LoadedPlugin[];
}

interface BabelOptions extends PluginList, Caller, Pick<Config, "assumptions"> {
  presets?: PluginList[];
  inputSourceMap?: boolean | object;
  generatorOpts?: { sourceFileName?: string };
}

export interface ParserHooks {
  manipulateOptions(options: BabelOptions, parserOptions: ParserOptions): void;
  parserOverride: ParserOverride;
}

interface Listing extends Situation {
  /** The plugin is listed twice, say in a config and in a preset. Only the first entry parses. */
  isDuplicate: boolean;
  babelOptions: BabelOptions;
}

const ALONE: Listing = {
  isRepl: false,
  config: { plugins: [] },
  otherParsers: [],
  isDuplicate: false,
  babelOptions: {},
};
/** Marks the `parserOverride` of every copy of this package, to tell it from another plugin's. */
const OURS = Symbol.for("babel-plugin-loop-clauses");

const isOurs = ({ parserOverride }: LoadedPlugin): boolean =>
  parserOverride !== undefined && OURS in parserOverride;

/**
 * Under `loop-clauses run`, the host has read text that is already lowered. We must not parse the user's
 * text in its place, because a host may cut the text that it holds at the positions in the tree. So
 * Babel gets a source map of its input, which it reads after parsing, and joins with its own.
 */
function mapBackToSource(options: BabelOptions, code: string): void {
  const { filename, inputSourceMap = true, generatorOpts } = options;
  const map = filename && inputSourceMap === true && mapToWritten(filename, code);
  if (map)
    options.inputSourceMap = { ...map, sources: [generatorOpts?.sourceFileName ?? filename] };
}

export function createParserHooks(version: string): ParserHooks {
  // Only `manipulateOptions` sees the config. Babel makes new parser options for each file and passes
  // them to both hooks, so they serve as the key to what the first hook has learned.
  const situations = new WeakMap<ParserOptions, Listing>();

  const parserOverride: ParserOverride = (code, options, parse) => {
    const situation = situations.get(options) ?? ALONE;
    if (situation.isDuplicate) return undefined;
    mapBackToSource(situation.babelOptions, code);
    return parseForBabel({ parse, version }, code, options, situation);
  };

  return {
    parserOverride: Object.assign(parserOverride, { [OURS]: true }),
    manipulateOptions(options, parserOptions) {
      const lists = [options, ...(options.presets ?? [])].map(({ plugins = [] }) => plugins);
      const firstOfOurs = lists.flat().find(isOurs)?.parserOverride ?? parserOverride;
      const isDuplicate = firstOfOurs !== parserOverride;
      const otherParsers = (isDuplicate ? [] : lists).flatMap((plugins) =>
        plugins.flatMap((plugin, index) =>
          plugin.parserOverride && !isOurs(plugin) ? holdBackError(plugins, index) : [],
        ),
      );
      situations.set(parserOptions, {
        isRepl: isRepl(options),
        config: { plugins: lists.flat(), assumptions: options.assumptions },
        otherParsers,
        isDuplicate,
        babelOptions: options,
      });
    },
  };
}
