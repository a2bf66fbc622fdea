// Prettier's printer expects what Prettier's parsers make. So they parse the file, with plain code
// standing in for the new syntax, and our nodes are grafted on afterwards.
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

/** Prettier 3.0 does not wait for `preprocess`, so we only do when another plugin makes us. */
const then = <T, U>(value: Soon<T>, next: (value: T) => Soon<U>): Soon<U> =>
  value instanceof Promise ? value.then(next) : next(value);

/** The parser that Prettier would use without us: its own, or that of a plugin listed before ours. */
function parserBeforeOurs(name: string, { plugins }: ParserOptions, stock: Parser): Soon<Parser> {
  const entries = (plugins as Plugin[]).map(
    ({ parsers }) => parsers?.[name] as Parser | (() => Promise<Parser>) | undefined,
  );
  // The first is Prettier's own, which it loads on demand.
  const entry = entries
    .filter(Boolean)
    .slice(1)
    .findLast((entry) => !(OURS in (entry as object)));
  return typeof entry === "function" ? entry() : (entry ?? stock);
}

function atUsersPosition(error: unknown, placeholder: PlaceholderText): unknown {
  const { loc, message = "" } = error as { loc?: { start?: Position }; message?: string };
  if (!loc?.start) return error;
  const offset = new Lines(placeholder.text).offsetOf({
    line: loc.start.line - 1,
    column: loc.start.column - 1,
  });
  return toPrettierError(
    messageOf({ message }),
    new Lines(placeholder.source.code).positionOf(placeholder.toSource(offset)),
  );
}

export function extendParser(stock: Parser, name: string): Parser {
  /** This is where import sorters work, with parsers of their own. */
  const preprocess = (code: string, options: ParserOptions): Soon<string> =>
    then(parserBeforeOurs(name, options, stock), (parser) => {
      if (!parser.preprocess) return code;
      const placeholder = locate(code, options)?.placeholder;
      return then(parser.preprocess(placeholder?.text ?? code, options), (text) =>
        placeholder ? (placeholder.restoreIn(text) ?? code) : text,
      );
    });

  async function parse(code: string, options: ParserOptions): Promise<unknown> {
    const parser = await parserBeforeOurs(name, options, stock);
    rejectDoubtfulEmpty(code, options);
    const chosen = options.parser;
    try {
      return await parser.parse(code, options);
    } catch (error) {
      // Even a failed parse changes this, in a file with `@flow`.
      options.parser = chosen;
      const { placeholder, attempt } = locate(code, options) ?? {};
      if (!placeholder) throw error;
      try {
        return guardMeaning(
          graft((await parser.parse(placeholder.text, options)) as AstNode, placeholder),
          attempt,
        );
      } catch (error) {
        throw atUsersPosition(error, placeholder);
      }
    }
  }
  return Object.assign({ ...stock, preprocess, parse }, { [OURS]: true });
}
