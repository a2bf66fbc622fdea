import type * as t from "@babel/types";
import { createError } from "../errors";
import type { BreakClause, Clause, ElseClause, EmptyClause } from "../syntax";
import type { Parser } from "./grammar";
import {
  atChar,
  atEnd,
  atSequence,
  atWord,
  here,
  nextOnLine,
  nodeStart,
  startsAsName,
  startsAsPattern,
  startsWord,
} from "./tokens";

/** Words that show a statement stands where a clause's names or block should. */
const STATEMENT_WORD =
  /^(?:await|break|class|const|continue|debugger|delete|do|else|for|function|if|let|new|return|super|switch|this|throw|try|typeof|var|void|while|yield)$/;

export function breakClauseSpelling(parser: Parser): BreakClause["spelling"] | undefined {
  switch (parser.state.value) {
    case "if":
      return atSequence(parser, "if", "break") ? "if" : undefined;
    case "else":
      return atSequence(parser, "else", "if", "break") ? "else if" : undefined;
    case "except":
      return atSequence(parser, "except", "break") && nextOnLine(parser) !== undefined
        ? "except"
        : undefined;
    default:
      return undefined;
  }
}

/** `else if break` and `else as name` are never JavaScript, so no `if` has a claim on them. */
export function atElseOnlyLoopsTake(parser: Parser): boolean {
  if (!atWord(parser, "else")) return false;
  const next = parser.nextTokenStartSince(parser.state.end);
  return (
    atSequence(parser, "else", "if", "break") ||
    startsAsName(parser, next) ||
    startsAsPattern(parser, next)
  );
}

/** Clause* Else?, in any order: the analysis explains a wrong one. */
export function parseClauses(parser: Parser): Clause[] {
  const clauses: Clause[] = [];
  for (let clause; (clause = parseClause(parser, clauses.length > 0));) clauses.push(clause);
  parser.afterLoop = nodeStart(parser);
  return clauses;
}

function parseClause(parser: Parser, followsClause: boolean): Clause | undefined {
  const spelling = breakClauseSpelling(parser);
  if (spelling) return parseBreakClause(parser, spelling);

  if (atWord(parser, "empty") && atSequence(parser, "empty", "{")) {
    if (nextOnLine(parser) === undefined) {
      if (!followsClause) {
        parser.findings.doubtfulEmpty.add(nodeStart(parser));
        return undefined;
      }
      parser.recover(createError("EmptyBraceOnNextLine", here(parser)));
    }
    return parseEmptyClause(parser);
  }

  if (atWord(parser, "else")) {
    const couldBelongToIf = parser.ifAwaitsElse && !atElseOnlyLoopsTake(parser);
    // After a bare loop this is plain JavaScript, and the `else` stays with the `if`.
    if (couldBelongToIf && !followsClause) return undefined;
    return parseElseClause(parser, couldBelongToIf);
  }
  return undefined;
}

function startClause<T extends Clause>(parser: Parser, keywordCount: number): T {
  parser.findings.constructs.add(nodeStart(parser));
  const clause = parser.startNode<T>();
  for (let i = 0; i < keywordCount; i++) parser.next();
  return clause;
}

/** ("if" | "else if" | "except") "break" [Name {"," Name}] ["as" BindingPattern] Block */
function parseBreakClause(parser: Parser, spelling: BreakClause["spelling"]): BreakClause {
  const clause = startClause<BreakClause>(parser, spelling === "else if" ? 3 : 2);
  const keywords = `${spelling} break`;
  clause.spelling = spelling;
  clause.names = atChar(parser, "{") || atWord(parser, "as") ? [] : parseNames(parser, keywords);
  parser.scope.enter(0);
  clause.param = atWord(parser, "as") ? parseBinding(parser) : null;
  clause.body = parseClauseBlock(parser, keywords);
  parser.scope.exit();
  return parser.finishNode(clause, "BreakClause");
}

function parseNames(parser: Parser, keywords: string): t.Identifier[] {
  const names = [parseName(parser, keywords)];
  while (atChar(parser, ",")) {
    parser.next();
    names.push(parseName(parser, keywords));
  }
  return names;
}

function parseName(parser: Parser, keywords: string): t.Identifier {
  const word = String(parser.state.value);
  if (!startsWord(parser, parser.state.start) || STATEMENT_WORD.test(word)) {
    parser.fail(createError("ClauseWithoutBraces", here(parser), keywords));
  }
  if (word === "as" || word === "with")
    parser.fail(createError("InvalidBreakName", here(parser), word));
  const name = parser.parseIdentifier();
  const canFollowName =
    atChar(parser, "{") ||
    atChar(parser, ",") ||
    atEnd(parser) ||
    startsWord(parser, parser.state.start);
  // In `if break f();` the statement starts at `f`.
  if (!canFollowName) parser.fail(createError("ClauseWithoutBraces", name, keywords));
  return name;
}

/** "as" BindingPattern, with a type annotation where the dialect has them. */
function parseBinding(parser: Parser): t.LVal {
  parser.next();
  const declarator = parser.startNode<t.VariableDeclarator>();
  parser.parseVarId(declarator, "const");
  return declarator.id as t.LVal;
}

function parseClauseBlock(parser: Parser, keywords: string): t.BlockStatement {
  if (!atChar(parser, "{")) parser.fail(createError("ClauseWithoutBraces", here(parser), keywords));
  return parser.parseBlock();
}

/** "empty" Block */
function parseEmptyClause(parser: Parser): EmptyClause {
  const clause = startClause<EmptyClause>(parser, 1);
  clause.body = parser.parseBlock();
  return parser.finishNode(clause, "EmptyClause");
}

/** "else" Statement | "else" "as" Identifier Block */
function parseElseClause(parser: Parser, couldBelongToIf: boolean): ElseClause {
  const clause = startClause<ElseClause>(parser, 1);
  clause.couldBelongToIf = couldBelongToIf;
  if (atChar(parser, ":"))
    parser.fail(createError("ForeignSpelling", clause, "else:", "else { … }"));
  if (startsAsName(parser, parser.state.start)) {
    parser.scope.enter(0);
    clause.param = parseBinding(parser) as t.Identifier;
    clause.body = parseClauseBlock(parser, `else as ${clause.param.name}`);
    parser.scope.exit();
  } else {
    parser.afterHead = nodeStart(parser);
    clause.param = null;
    clause.body = parser.parseStatement() as t.Statement;
  }
  return parser.finishNode(clause, "ElseClause");
}
