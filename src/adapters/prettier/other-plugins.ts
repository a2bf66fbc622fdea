// Prettier uses one parser and one printer for a file, and those are ours. So that the user's other
// plugins still work, ours hand on to the ones that Prettier would have used without us.
import type * as prettier from "prettier";
import type { Parser, ParserOptions, Plugin, Printer } from "prettier";
import { requirePeer } from "../../project/peers";

/** Marks our parsers and printer, also those of another copy of this package. */
export const OURS = Symbol.for("babel-plugin-loop-clauses");

export type Soon<T> = T | Promise<T>;

/** A plugin may give a function that loads its parser or printer. */
type Entry<T> = T | (() => Promise<T>);

const load = <T extends object>(entry: Entry<T> | undefined): Soon<T | undefined> =>
  typeof entry === "function" ? entry() : entry;

/** The last of the user's other plugins that has a parser or a printer of this name. */
function lastPluginWith(
  kind: "parsers" | "printers",
  name: string,
  { plugins }: ParserOptions,
): Plugin | undefined {
  // Prettier's built-in parsers and printer come first. Only the printer can have a foreign name.
  const builtIn = kind === "parsers" || name === "estree" ? 1 : 0;
  return (plugins as Plugin[])
    .filter((plugin) => plugin[kind]?.[name])
    .slice(builtIn)
    .findLast((plugin) => !(OURS in (plugin[kind]?.[name] as object)));
}

/** Nothing if Prettier would use its own parser. */
export const otherParser = (name: string, options: ParserOptions): Soon<Parser | undefined> =>
  load(lastPluginWith("parsers", name, options)?.parsers?.[name] as Entry<Parser> | undefined);

/** Prettier prefers the printer of the parser's plugin. */
function printerPlugin(
  parserName: string,
  astFormat: string,
  options: ParserOptions,
): Plugin | undefined {
  const plugin = lastPluginWith("parsers", parserName, options);
  return plugin?.printers?.[astFormat] ? plugin : lastPluginWith("printers", astFormat, options);
}

/** Nothing if Prettier would use its own printer. */
export const otherPrinter = (
  parserName: string,
  astFormat: string,
  options: ParserOptions,
): Soon<Printer | undefined> =>
  load(printerPlugin(parserName, astFormat, options)?.printers?.[astFormat]);

/**
 * Prettier applies the `defaultOptions` of the plugin whose printer it uses, and that is ours. This
 * applies those of the other plugin. Prettier has already filled in its general defaults, so we take
 * an option to be unset if it has that default and the user's config does not name it.
 */
export async function applyOtherDefaults(
  parserName: string,
  astFormat: string,
  options: ParserOptions,
): Promise<void> {
  const defaults = printerPlugin(parserName, astFormat, options)?.defaultOptions;
  if (!defaults) return;
  const { getSupportInfo, resolveConfig } = requirePeer<typeof prettier>("prettier");
  const { filepath, plugins, parentParser } = options;
  // Code inside another language, such as Markdown, keeps the options of the file around it.
  const general = parentParser ? [] : (await getSupportInfo({ plugins })).options;
  const config = filepath ? await resolveConfig(filepath, { editorconfig: true }) : undefined;
  for (const [name, value] of Object.entries(defaults)) {
    const unset: unknown = general.find((option) => option.name === name)?.default;
    if (options[name] === unset && config?.[name] === undefined) options[name] = value ?? unset;
  }
}
