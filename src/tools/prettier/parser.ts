// Prettier's printer expects what Prettier's parsers make. So they parse the file, with plain code
// standing in for the new syntax, and our nodes are grafted on afterwards.
import type { Parser, ParserOptions, Plugin } from "prettier";
import { Lines, messageOf, type Position } from "../../source";
import { graft } from "./graft";
import { locate, rejectDoubtfulEmpty, toPrettierError } from "./locate";
import { guardMeaning } from "./meaning";
import type { AstNode } from "./nodes";
import type { StandIn } from "./stand-in";

const OURS = Symbol.for("babel-plugin-loop-clauses");

/** The parser that Prettier would use without us: its own, or that of a plugin listed before ours. */
async function parserBeforeOurs(
  name: string,
  { plugins }: ParserOptions,
  stock: Parser,
): Promise<Parser> {
  for (const { parsers } of (plugins as Plugin[]).toReversed()) {
    const entry = parsers?.[name] as Parser | (() => Promise<Parser>) | undefined;
    if (entry && OURS in entry) continue;
    const parser = typeof entry === "function" ? await entry() : entry;
    if (parser) return parser;
  }
  return stock;
}

function atUsersPosition(error: unknown, standIn: StandIn): unknown {
  const { loc, message = "" } = error as { loc?: { start?: Position }; message?: string };
  if (!loc?.start) return error;
  const offset = new Lines(standIn.text).offsetOf({
    line: loc.start.line - 1,
    column: loc.start.column - 1,
  });
  return toPrettierError(
    messageOf({ message }),
    new Lines(standIn.source.code).positionOf(standIn.toSource(offset)),
  );
}

export function extendParser(stock: Parser, name: string): Parser {
  /** This is where import sorters work, with parsers of their own. */
  async function preprocess(code: string, options: ParserOptions): Promise<string> {
    const parser = await parserBeforeOurs(name, options, stock);
    if (!parser.preprocess) return code;
    const standIn = locate(code, options)?.standIn;
    const text = await parser.preprocess(standIn?.text ?? code, options);
    return standIn ? (standIn.restoreIn(text) ?? code) : text;
  }

  async function parse(code: string, options: ParserOptions): Promise<unknown> {
    const parser = await parserBeforeOurs(name, options, stock);
    rejectDoubtfulEmpty(code, options);
    const chosen = options.parser;
    try {
      return await parser.parse(code, options);
    } catch (error) {
      // Even a failed parse changes this, in a file with `@flow`.
      options.parser = chosen;
      const { standIn, reading } = locate(code, options) ?? {};
      if (!standIn) throw error;
      try {
        return guardMeaning(
          graft((await parser.parse(standIn.text, options)) as AstNode, standIn),
          reading,
        );
      } catch (error) {
        throw atUsersPosition(error, standIn);
      }
    }
  }
  return Object.assign({ ...stock, preprocess, parse }, { [OURS]: true });
}
