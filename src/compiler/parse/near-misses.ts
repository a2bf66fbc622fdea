// Better errors for text that the stock parser refuses anyway.
import type * as t from "@babel/types";
import { closest, distance } from "fastest-levenshtein";
import { createError, type ParseError } from "../errors";
import type { Statement } from "../syntax";
import { atElseOnlyLoopsTake, breakClauseSpelling } from "./clauses";
import type { Parser } from "./grammar";
import {
  atChar,
  atSequence,
  atStatementEnd,
  atWord,
  here,
  nodeStart,
  startsAsPattern,
  startsWord,
} from "./tokens";

const FOREIGN_IFS: [tokens: string[], written: string, instead: string][] = [
  [["if", "not", "break"], "if not break", "else { … }"],
  [["if", "no", "break"], "if no break", "else { … }"],
  [["if", "nobreak"], "if nobreak", "else { … }"],
  [["if", "!", "break"], "if !break", "else { … }"],
  [["if", "(", "!", "break"], "if (!break)", "else { … }"],
  [["if", "(", "break"], "if (break)", "if break { … }"],
  [["if", "empty"], "if empty", "empty { … }"],
];

/** Words that can stand before a `{` in some dialect, or in a module. */
const TAKES_BRACE = /^(?:as|await|global|let|satisfies|using|yield)$/;

function nearest(word: string, candidates: string[]): string | undefined {
  const candidate = closest(word, candidates);
  return distance(word, candidate) <= 2 ? candidate : undefined;
}

/** `if brake`, and `if found {` directly after a loop. */
function rejectMisspeltBreak(parser: Parser): void {
  const start = nodeStart(parser);
  if (parser.skims || (start !== parser.afterLoop && start !== parser.afterHead)) return;
  const offset = parser.nextTokenStartSince(parser.state.end);
  const [, word, brace] = /^([\w$]+)( *\{)?/.exec(parser.input.slice(offset, offset + 100)) ?? [];
  if (word === undefined) return;
  const isNear = nearest(word, ["break"]) !== undefined;
  if (isNear || (brace && start === parser.afterLoop)) {
    const meant = isNear ? "if break" : `if break ${word}`;
    parser.fail(createError("UnknownClause", here(parser), `if ${word}`, meant));
  }
}

/** A word directly after a loop, and then what follows a clause's first word. */
function explainMisspeltClause(parser: Parser, word: t.Identifier): ParseError | undefined {
  const { name } = word;
  if (parser.skims || word.start !== parser.afterLoop || TAKES_BRACE.test(name)) return undefined;
  // The loop was only taken to end here, so as to go on after that error.
  if (parser.state.errors.at(-1)?.reasonCode === "MissingSemicolon") return undefined;
  const explain = (rest: string, keywords: string[]): ParseError => {
    const keyword = nearest(name, keywords);
    return createError("UnknownClause", word, name + rest, keyword && keyword + rest);
  };
  if (atChar(parser, "{")) return explain("", ["empty", "else"]);
  if (atWord(parser, "break")) return explain(" break", ["if", "except"]);
  return atSequence(parser, "if", "break") ? explain(" if break", ["else"]) : undefined;
}

/** At an `if` that starts a statement. */
export function rejectClauseAsIf(parser: Parser): void {
  // Nearly every `if` is settled by its next characters.
  const { input, state } = parser;
  if (input.startsWith(" (", state.end) && !"b!/ \n".includes(input[state.end + 2] as string))
    return;
  if (atSequence(parser, "if", "break")) {
    parser.fail(createError("ClauseWithoutLoop", here(parser), "if break"));
  }
  for (const [tokens, written, instead] of FOREIGN_IFS) {
    if (atSequence(parser, ...tokens)) {
      parser.fail(createError("ForeignSpelling", here(parser), written, instead));
    }
  }
  rejectMisspeltBreak(parser);
}

/** After a word that starts a statement, when what follows cannot continue or end it. */
export function explainStrayWord(parser: Parser, word: t.Identifier): ParseError | undefined {
  if (atStatementEnd(parser)) return undefined;
  const beforeBlock = atChar(parser, "{");
  const beforeBreak = atWord(parser, "break");
  switch (word.name) {
    case "empty":
      if (beforeBlock) return createError("ClauseWithoutLoop", word, "empty");
      return word.start === parser.afterLoop && startsWord(parser, parser.state.start)
        ? createError("ClauseWithoutBraces", here(parser), "empty")
        : undefined;
    case "except":
      if (beforeBreak) return createError("ClauseWithoutLoop", word, "except break");
      return word.start === parser.afterLoop
        ? createError("ForeignSpelling", word, "except", "except break { … }")
        : undefined;
    case "elif":
      return beforeBreak
        ? createError("ForeignSpelling", word, "elif break", "else if break { … }")
        : undefined;
    case "nobreak":
      return beforeBlock
        ? createError("ForeignSpelling", word, "nobreak", "else { … }")
        : undefined;
    case "as":
      return word.start === parser.afterHead && beforeBlock
        ? createError("MissingNameAfterAs", word)
        : undefined;
    default:
      return explainMisspeltClause(parser, word);
  }
}

/** At the body of a loop or of its `else`. Only the `as` of a break clause takes a pattern. */
export function rejectPatternAfterAs(parser: Parser): void {
  if (
    atWord(parser, "as") &&
    nodeStart(parser) === parser.afterHead &&
    startsAsPattern(parser, parser.state.start)
  )
    parser.fail(createError("MissingNameAfterAs", here(parser), true));
}

/** At the start of a statement in a list. */
export function rejectStrayElse(parser: Parser): void {
  if (parser.state.value !== "else") return;
  if (breakClauseSpelling(parser) === "else if") {
    parser.fail(createError("ClauseWithoutLoop", here(parser), "else if break"));
  }
  if (atElseOnlyLoopsTake(parser))
    parser.fail(createError("ClauseWithoutLoop", here(parser), "else as"));
}

/** `empty⏎{…}` with another clause after it was meant as a clause, whatever is in scope. */
export function rejectClauseAfterDoubtfulEmpty(parser: Parser, empty: Statement): void {
  const clauseFollows = atWord(parser, "else") || breakClauseSpelling(parser) !== undefined;
  if (clauseFollows) parser.fail(createError("EmptyBraceOnNextLine", empty));
}
