// Prettier's printer expects a tree from one of Prettier's own parsers. So that parser reads the file,
// with plain placeholders for the new syntax, and our nodes are grafted onto its tree afterwards.
import type { Parser, ParserOptions, Plugin } from "prettier";
import { Lines, type Position } from "../../text";
import { messageOf } from "../../text/reader";
import { graft } from "./graft";
import { locate, rejectDoubtfulEmpty, toPrettierError } from "./locate";
import { guardMeaning } from "./meaning";
import type { AstNode } from "./nodes";
import type { PlaceholderText } from "./placeholder-text";

const OURS = Symbol.for("babel-plugin-loop-clauses");

type Soon<T> = T | Promise<T>;

/** Prettier 3.0 does not await `preprocess`, so we return a promise only if another plugin did. */
const then = <T, U>(value: Soon<T>, next: (value: T) => Soon<U>): Soon<U> =>
  value instanceof Promise ? value.then(next) : next(value);

/** The parser that Prettier would use without us: its own, or that of a plugin listed before ours. */
function parserBeforeOurs(name: string, { plugins }: ParserOptions, stock: Parser): Soon<Parser> {
  const entries = (plugins as Plugin[]).map(
    ({ parsers }) => parsers?.[name] as Parser | (() => Promise<Parser>) | undefined,
  );
  // The first entry is Prettier's built-in parser, for which we have `stock`.
  const entry = entries
    .filter(Boolean)
    .slice(1)
    .findLast((entry) => !(OURS in (entry as object)));
  return typeof entry === "function" ? entry() : (entry ?? stock);
}

function atUsersPosition(error: unknown, placeholders: PlaceholderText): unknown {
  const { loc, message = "" } = error as { loc?: { start?: Position }; message?: string };
  if (!loc?.start) return error;
  const offset = new Lines(placeholders.text).offsetOf({
    line: loc.start.line - 1,
    column: loc.start.column - 1,
  });
  return toPrettierError(
    messageOf({ message }),
    new Lines(placeholders.source.code).positionOf(placeholders.toSource(offset)),
  );
}

export function extendParser(stock: Parser, name: string): Parser {
  /** Import sorters rewrite the text here, with parsers of their own, so they get the placeholders. */
  const preprocess = (code: string, options: ParserOptions): Soon<string> =>
    then(parserBeforeOurs(name, options, stock), (parser) => {
      if (!parser.preprocess) return code;
      const placeholders = locate(code, options)?.placeholders;
      return then(parser.preprocess(placeholders?.text ?? code, options), (text) =>
        placeholders ? (placeholders.restoreIn(text) ?? code) : text,
      );
    });

  async function parse(code: string, options: ParserOptions): Promise<unknown> {
    const parser = await parserBeforeOurs(name, options, stock);
    rejectDoubtfulEmpty(code, options);
    const chosen = options.parser;
    try {
      return await parser.parse(code, options);
    } catch (error) {
      // In a file with `@flow`, even a failed parse changes `options.parser`.
      options.parser = chosen;
      const { placeholders, attempt } = locate(code, options) ?? {};
      if (!placeholders) throw error;
      try {
        return guardMeaning(
          graft((await parser.parse(placeholders.text, options)) as AstNode, placeholders),
          attempt,
        );
      } catch (error) {
        throw atUsersPosition(error, placeholders);
      }
    }
  }
  return Object.assign({ ...stock, preprocess, parse }, { [OURS]: true });
}
