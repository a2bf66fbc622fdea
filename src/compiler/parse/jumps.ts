import type * as t from "@babel/types";
import { createError } from "../errors";
import type { ContinueTryStatement, Jump, Statement } from "../syntax";
import type { Parser } from "./grammar";
import {
  atChar,
  atEnd,
  atStatementEnd,
  atWord,
  here,
  nextOnLine,
  nodeStart,
  startsAsName,
} from "./tokens";

/** What starts an expression, and cannot be a label. */
const VALUE =
  /[\d"'`([+\-!~/]|\.\d|(?:true|false|null|this|new|typeof|void|function)(?![\w$])|await +[\w$]/y;
/** What shows that the word before it was no label. */
const REST_OF_VALUE = /(?<! )[([]|[.?*/%&|<>]|[+-][ +-]|[=!]=/y;
/** After these words, it is a semicolon that is missing. */
const NAME =
  /(?!(?:break|case|const|continue|default|else|for|if|let|return|throw|var|while)\b)[a-z_$]/iy;

function atValue(parser: Parser, start: RegExp): boolean {
  if (parser.skims || atStatementEnd(parser)) return false;
  start.lastIndex = parser.state.start;
  return start.test(parser.input);
}

/** `send` is a label unless an expression follows on its line. */
function atSend(parser: Parser): boolean {
  const next = atWord(parser, "send") && !atStatementEnd(parser) ? nextOnLine(parser) : undefined;
  if (next === undefined) return false;
  return !";}".includes(parser.input[next] ?? ";") && !parser.isUnparsedContextual(next, "with");
}

/**
 *     "break" [Name] ["with" Expression] ";"
 *     "continue" [Label] [("with" | "send") Expression] ";"
 *     "continue" "try" ";"
 */
export function parseJump(parser: Parser, node: Jump, isBreak: boolean): Statement {
  const keyword = isBreak ? "break" : "continue";
  const onThisLine = (word: string): boolean => atWord(parser, word) && !atStatementEnd(parser);
  const rejectClauseParts = (written: string): void => {
    if (!isBreak || atStatementEnd(parser)) return;
    if (atChar(parser, "{")) parser.fail(createError("ClauseWithoutKeyword", node));
    if (startsAsName(parser, parser.state.start)) {
      parser.fail(createError("ValueWithoutWith", here(parser), written, true));
    }
  };

  parser.next();
  if (!isBreak && onThisLine("try")) return parseContinueTry(parser, node);
  rejectClauseParts(keyword);
  const hasLabel = !atStatementEnd(parser) && !onThisLine("with") && (isBreak || !atSend(parser));
  if (hasLabel && atValue(parser, VALUE))
    parser.fail(createError("ValueWithoutWith", here(parser), keyword, false));
  node.label = hasLabel ? parser.parseIdentifier() : null;
  const written = node.label ? `${keyword} ${node.label.name}` : keyword;
  rejectClauseParts(written);
  if (onThisLine("with")) {
    node.value = parseValue(parser, written);
  } else if (!isBreak && onThisLine("send")) {
    if (!atSend(parser)) parser.fail(createError("MissingValue", here(parser), written, "send"));
    node.sends = true;
    node.value = parseValue(parser, written);
  }
  if (node.label && !node.value && atValue(parser, REST_OF_VALUE)) {
    parser.recover(createError("ValueWithoutWith", node.label, keyword, false));
  } else if (!node.value && (atValue(parser, VALUE) || atValue(parser, NAME))) {
    parser.recover(createError("ValueWithoutWith", here(parser), written, false));
  } else {
    parser.semicolon();
  }

  // Names and loop objects are not in the host's list of labels, and in the clause of a labelled
  // loop it believes that it is still in the loop. The analysis resolves those jumps.
  const { label } = node;
  const hostCanTell = label
    ? parser.state.labels.some(({ name }) => name === label.name)
    : parser.clauseDepth === 0;
  if (hostCanTell && !node.value) parser.verifyBreakContinue(node, isBreak);
  else parser.findings.openJumps.add(node.start ?? 0);
  return parser.finishNode(node, isBreak ? "BreakStatement" : "ContinueStatement");
}

function parseValue(parser: Parser, written: string): t.Expression {
  parser.findings.constructs.add(nodeStart(parser));
  const keyword = here(parser);
  parser.next();
  if (atChar(parser, ";") || atChar(parser, "}") || atEnd(parser)) {
    parser.fail(
      createError("MissingValue", atEnd(parser) ? here(parser) : keyword, written, "with"),
    );
  }
  return parser.parseExpression();
}

function parseContinueTry(parser: Parser, node: Jump): ContinueTryStatement {
  parser.findings.constructs.add(nodeStart(parser));
  parser.next();
  parser.semicolon();
  return parser.finishNode(node as unknown as ContinueTryStatement, "ContinueTryStatement");
}
