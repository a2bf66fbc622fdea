// A comment such as `/* istanbul ignore next */` is about one statement, and a loop becomes several.
import type * as t from "@babel/types";
import { rangeOf, type Clause, type Node } from "../../syntax";
import type { Lowering } from "./context";
import type { LoopPlan } from "./plan";

function hintBefore(node: Node, lowering: Lowering): string | undefined {
  if (lowering.purpose === "check") return undefined;
  return lowering.coverageHints.get(rangeOf(node).start);
}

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
