// A comment such as `/* istanbul ignore next */` is about one statement, and a loop becomes several.
import type * as t from "@babel/types";
import { rangeOf, type Clause, type Node } from "../../syntax";
import type { LoopPlan, Lowering } from "./model";

const HINT = /^\s*(?:istanbul|[cv]8|node:coverage)\s+ignore\s+next\b/;

/** The text of each such comment, by where the code after it starts. */
export function findCoverageHints(comments: t.Comment[], code: string): Map<number, string> {
  const hints = new Map<number, string>();
  const space = /\s*/y;
  for (const [index, { value }] of comments.entries()) {
    if (!HINT.test(value)) continue;
    let next = index;
    do {
      space.lastIndex = comments[next]?.end ?? 0;
      space.test(code);
    } while (comments[++next]?.start === space.lastIndex);
    hints.set(space.lastIndex, ` ${value.replaceAll("*/", "").trim()} `);
  }
  return hints;
}

const hintBefore = (node: Node, { style }: Lowering): string | undefined =>
  style.coverageHints.get(rangeOf(node).start);

export const isIgnoredByCoverage = (clause: Clause, { loop, lowering }: LoopPlan): boolean =>
  (hintBefore(clause, lowering) ?? hintBefore(loop.statement.node, lowering)) !== undefined;

/** The user's own hint stands before the first of the statements. */
export function repeatHint(statements: t.Statement[], { loop, lowering }: LoopPlan): void {
  const hint = hintBefore(loop.statement.node, lowering);
  for (const statement of hint ? statements.slice(1) : [])
    lowering.tree.note(statement, hint as string);
}

/** `statement` runs the first of the clauses, or else one of the others. */
export function ignoreBranches(
  statement: t.Statement,
  clauses: Clause[],
  lowering: Lowering,
): void {
  const [own, ...others] = clauses.map((clause) => hintBefore(clause, lowering));
  if (statement.type !== "IfStatement") return own ? lowering.tree.note(statement, own) : undefined;
  const ofOthers = others.every(Boolean) ? others[0] : undefined;
  const hint =
    own && ofOthers ? own : (own?.replace("next", "if") ?? ofOthers?.replace("next", "else"));
  if (hint) lowering.tree.note(statement, hint);
}
