// Prettier's printer expects a tree from one of Prettier's own parsers. So that parser reads the file,
// with plain placeholders for the new syntax, and our nodes are grafted onto its tree afterwards.
import type { Parser, ParserOptions } from "prettier";
import { asWritten } from "../../project/view";
import { Lines, type Position } from "../../text";
import { messageOf } from "../../text/reader";
import { chooseBasePrinter } from "./base-printer";
import { graft } from "./graft";
import { locate, rejectDoubtfulEmpty, toPrettierError } from "./locate";
import { guardMeaning } from "./meaning";
import type { AstNode } from "./nodes";
import { applyOtherDefaults, otherParser, OURS, type Soon } from "./other-plugins";
import type { PlaceholderText } from "./placeholder-text";

/** Prettier 3.0 does not await `preprocess`, so we return a promise only if another plugin did. */
const then = <T, U>(value: Soon<T>, next: (value: T) => Soon<U>): Soon<U> =>
  value instanceof Promise ? value.then(next) : next(value);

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

/**
 * Under `loop-clauses run`, a program that reads a file itself and calls Prettier's API hands us the
 * lowered text. A range is left alone, because its offsets refer to the text that we were given.
 */
function textAsWritten(text: string, { filepath, rangeStart, rangeEnd }: ParserOptions): string {
  const isRange = rangeStart > 0 || rangeEnd < text.length;
  return filepath && !isRange ? asWritten(filepath, text) : text;
}

export function extendParser(stock: Parser, name: string): Parser {
  /** Import sorters rewrite the text here, with parsers of their own, so they get the placeholders. */
  const preprocess = (given: string, options: ParserOptions): Soon<string> =>
    then(otherParser(name, options), (parser = stock) => {
      const code = textAsWritten(given, options);
      if (!parser.preprocess) return code;
      const placeholders = locate(code, options)?.placeholders;
      const shown = placeholders?.text ?? code;
      // A sorter does nothing if asked for a range, so a range that is the whole text must stay so.
      const rangeEnd = options.rangeEnd === given.length ? shown.length : options.rangeEnd;
      const itsOptions = shown === given ? options : { ...options, rangeEnd };
      return then(parser.preprocess(shown, itsOptions), (text) =>
        placeholders ? (placeholders.restoreIn(text) ?? code) : text,
      );
    });

  async function parseWith(parser: Parser, code: string, options: ParserOptions): Promise<object> {
    rejectDoubtfulEmpty(code, options);
    const chosen = options.parser;
    try {
      return (await parser.parse(code, options)) as object;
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

  async function parse(code: string, options: ParserOptions): Promise<object> {
    const parser = (await otherParser(name, options)) ?? stock;
    await applyOtherDefaults(name, parser.astFormat, options);
    const tree = await parseWith(parser, code, options);
    await chooseBasePrinter(tree, name, parser.astFormat, options);
    return tree;
  }
  return Object.assign({ ...stock, preprocess, parse }, { [OURS]: true });
}
