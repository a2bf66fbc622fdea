// Prettier uses one parser and one printer for a file, and those are ours. So that the user's other
// plugins still work, ours hand on to the ones that Prettier would have used without us.
import type { Parser, ParserOptions, Plugin, Printer } from "prettier";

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

/** Nothing if Prettier would use its own printer. It prefers the printer of the parser's plugin. */
export function otherPrinter(
  parserName: string,
  astFormat: string,
  options: ParserOptions,
): Soon<Printer | undefined> {
  const printerOf = (plugin: Plugin | undefined): Entry<Printer> | undefined =>
    plugin?.printers?.[astFormat];
  return load(
    printerOf(lastPluginWith("parsers", parserName, options)) ??
      printerOf(lastPluginWith("printers", astFormat, options)),
  );
}
