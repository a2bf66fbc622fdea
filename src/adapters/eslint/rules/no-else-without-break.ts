import type { LoopInfo } from "../../../compiler/analyze";
import type { SourceText, TextEdit } from "../../../text";
import { contains, namesDeclaredIn, rangeOf, type ElseClause } from "../../../compiler/syntax";
import type { Finding, RuleFile } from "./model";
import { asBlock, canBeBraced, mayContinue, reindented, siblingsOf } from "./text";

function isLeftByBreak(loop: LoopInfo, { analysis }: RuleFile): boolean {
  const body = rangeOf(loop.path.node.body);
  return analysis.jumps.some(({ path: { node }, target }) => {
    if (node.type !== "BreakStatement" || !target || !contains(body, rangeOf(node))) return false;
    return !contains(body, rangeOf(("loop" in target ? target.loop : target).path.node));
  });
}

function toEmpty({ path }: LoopInfo, clause: ElseClause, source: SourceText): TextEdit | undefined {
  const text = `empty ${asBlock(clause.body, source.indentAt(rangeOf(path.node).start), source)}`;
  const isPossible = path.node.type !== "DoWhileStatement" && canBeBraced(clause.body);
  return isPossible ? { ...rangeOf(clause), text } : undefined;
}

function moveAfterLoop(
  { statement, jumps }: LoopInfo,
  clause: ElseClause,
  source: SourceText,
): TextEdit | undefined {
  const siblings = siblingsOf(statement);
  if (siblings.length === 0 || jumps.some(({ target }) => target?.kind === "leaveClause"))
    return undefined;
  const { body } = clause;
  const { start, end } = rangeOf(body);
  const indent = source.indentAt(rangeOf(statement.node).start);
  const isBlock = body.type === "BlockStatement";
  const inside = isBlock ? source.trim({ start: start + 1, end: end - 1 }) : { start, end };
  const needsBraces =
    (isBlock && namesDeclaredIn(body).length > 0) ||
    mayContinue(isBlock ? body.body[0] : body, source) ||
    mayContinue(siblings[siblings.indexOf(statement.node) + 1], source) ||
    !source.endsLine(end);
  if (needsBraces && !canBeBraced(body)) return undefined;
  const text = needsBraces
    ? asBlock(body, indent, source)
    : reindented(inside, source.indentAt(inside.start), indent, source);
  return {
    start: source.skipSpaceBefore(rangeOf(clause).start),
    end,
    text: text && source.lineEnd + indent + text,
  };
}

export function findNeedlessElse(loop: LoopInfo, file: RuleFile): Finding[] {
  const { elseClause: clause, emptyClause } = loop;
  if (!clause || clause.param || emptyClause || isLeftByBreak(loop, file)) return [];
  const edits = {
    useEmpty: toEmpty(loop, clause, file.source),
    moveAfterLoop: moveAfterLoop(loop, clause, file.source),
  };
  const { start } = rangeOf(clause);
  const suggestions = Object.entries(edits).flatMap(([messageId, edit]) =>
    edit && file.edited([edit]) ? { messageId, edits: [edit] } : [],
  );
  return [{ range: { start, end: start + "else".length }, messageId: "alwaysRuns", suggestions }];
}
