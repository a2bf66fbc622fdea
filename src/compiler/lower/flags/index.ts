// The loop keeps its place and its own `break`, and the clauses follow in source order:
//
//     let found = false;
//     let empty = true;
//     for (…) { empty = false; … found = true; break; … }
//     if (found) {…} else if (empty) {…} else {…}
import type * as t from "@babel/types";
import type { Clause } from "../../syntax";
import { assign, boolean, declare, id, ifElse, not, or } from "../engine/build";
import { asBlock, asStatements } from "../engine/clauses";
import { commentsOf } from "../engine/comments";
import { isEndless } from "../engine/completion";
import { storeCopies } from "../engine/copies";
import { ignoreBranches } from "../engine/coverage";
import { declareFunctionCopies } from "../engine/function-copies";
import { setMember } from "../engine/loop-object";
import type { Exit, Form, LoopPlan } from "../engine/model";
import { withoutValues } from "../engine/shown-values";

/** Whether something after the loop asks if this way was taken. */
export function hasFlag({ clause }: Exit, { loop, exits, reportsEnding }: LoopPlan): boolean {
  if (reportsEnding) return true;
  if (!clause) return loop.elseClause !== undefined;
  // Where a loop cannot run out, the last clause is all that remains.
  const isLast = clause.path.node === loop.clauses.at(-1) && exits.at(-1)?.clause === clause;
  return !(isLast && isEndless(loop.path.node));
}

/** Missing for a clause that runs whenever none before it does. */
function testFor(clause: Clause, plan: LoopPlan): t.Expression | undefined {
  if (clause.type === "EmptyClause") return id(plan.emptyFlag.use());
  const exit = plan.exitOf(clause.type === "BreakClause" ? clause : undefined) as Exit | undefined;
  if (!exit || !hasFlag(exit, plan)) return undefined;
  return exit.clause ? id(exit.flag.use()) : not(id(exit.flag.use()));
}

/** Only now is it certain that the loop has ended, and how. */
function reportEnding(plan: LoopPlan): t.Statement[] {
  if (!plan.reportsEnding) return [];
  if (plan.exits.length === 0) return setMember("completed", boolean(true), plan);
  const broke = (): t.Expression => or(plan.exits.map(({ flag }) => id(flag.use())));
  return [...setMember("broken", broke(), plan), ...setMember("completed", not(broke()), plan)];
}

function chainOf(clauses: Clause[], plan: LoopPlan): t.Statement[] {
  const { lowering } = plan;
  const tests = clauses.map((clause) => testFor(clause, plan));
  if (clauses[0] && !tests[0]) {
    const statements = asStatements(clauses[0], plan);
    if (statements[0]) ignoreBranches(statements[0], clauses, lowering);
    return statements;
  }
  const last = clauses.at(-1)?.loc;
  const chain = clauses.reduceRight<t.Statement | null>((rest, clause, index) => {
    const test = tests[index];
    const isElseIf = clause.body.type === "IfStatement" && commentsOf(clause).length === 0;
    if (!test) return isElseIf ? clause.body : asBlock(clause, plan);
    const arm = lowering.tree.origin(ifElse(test, asBlock(clause, plan), rest), "clause", clause);
    // With a position of its own, the branch counts as the user's in a coverage report.
    arm.loc = last && clause.loc && { ...last, start: clause.loc.start };
    ignoreBranches(arm, clauses.slice(index), lowering);
    return arm;
  }, null);
  return chain ? [chain] : [];
}

export const flags: Form = {
  declare: (plan) =>
    plan.exits
      .filter((exit) => hasFlag(exit, plan))
      .map(({ flag }) => declare("let", id(flag.use()), boolean(false))),
  // A flag would be wrong if its break were cancelled.
  leavesBodyFirst: (exit, plan) =>
    exit.clause?.copiesAfterBody ||
    (hasFlag(exit, plan) && exit.breaks.some(({ canBeCancelled }) => canBeCancelled)),
  depart: (exit, needsLabel, plan) => [
    ...(hasFlag(exit, plan) ? [assign(id(exit.flag.use()), boolean(true))] : []),
    ...storeCopies(exit, plan),
    plan.breakNatively(needsLabel),
  ],
  follow: (loop, plan) => [
    loop,
    ...withoutValues(reportEnding(plan), plan),
    ...declareFunctionCopies(plan),
    ...chainOf(plan.loop.clauses, plan),
  ],
  endsInIf: (plan) =>
    !!plan.loop.emptyClause ||
    (plan.loop.clauses.length > 0 && plan.exits.some((exit) => hasFlag(exit, plan))),
};
