// The loop keeps its place and its own `break`, and the clauses follow in source order:
//
//     let found = false;
//     let empty = true;
//     for (…) { empty = false; … found = true; break; … }
//     if (found) {…} else if (empty) {…} else {…}
import type * as t from "@babel/types";
import type { Clause } from "../../syntax";
import { block, boolean, declare, id, ifElse, labelled, not, or } from "../shared/build";
import { asBlock, asStatements } from "../shared/clauses";
import { commentsOf } from "../shared/comments";
import { ignoreBranches } from "../shared/coverage";
import type { LazyName } from "../shared/names";
import type { Exit, LoopPlan } from "../shared/plan";
import { isRecord } from "./records";
import { withoutValues } from "../shared/shown-values";

export function declareFlag(exit: Exit, plan: LoopPlan): t.Statement[] {
  return exit.flag
    ? [declare("let", id(exit.flag.use()), isRecord(exit, plan) ? null : boolean(false))]
    : [];
}

/** Missing for a clause that runs whenever none before it does. */
function testFor(clause: Clause, plan: LoopPlan): t.Expression | undefined {
  if (clause.type === "EmptyClause") return id(plan.emptyFlag.use());
  const flag = (plan.exitOf(clause.type === "BreakClause" ? clause : undefined) as Exit | undefined)
    ?.flag;
  return flag && (clause.type === "BreakClause" ? id(flag.use()) : not(id(flag.use())));
}

/** Only now is it certain that the loop has ended, and how. */
function reportEnding(plan: LoopPlan): t.Statement[] {
  const { object, exits } = plan;
  if (!object || !plan.reportsEnding) return [];
  if (exits.length === 0) return object.set("completed", boolean(true));
  const broke = (): t.Expression => or(exits.map(({ flag }) => id((flag as LazyName).use())));
  const isBoolean = !exits.some((exit) => isRecord(exit, plan));
  return [
    ...object.set("broken", isBoolean ? broke() : not(not(broke()))),
    ...object.set("completed", not(broke())),
  ];
}

function chainOf(clauses: Clause[], plan: LoopPlan): t.Statement[] {
  const { lowering } = plan;
  const tests = clauses.map((clause) => testFor(clause, plan));
  if (clauses[0] && !tests[0]) {
    const statements = asStatements(clauses[0], plan);
    if (statements[0]) ignoreBranches(statements[0], clauses, lowering);
    return statements;
  }
  const end = clauses.at(-1)?.loc?.end;
  const chain = clauses.reduceRight<t.Statement | null>((rest, clause, index) => {
    const test = tests[index];
    const isElseIf = clause.body.type === "IfStatement" && commentsOf(clause).length === 0;
    if (!test) return isElseIf ? clause.body : asBlock(clause, plan);
    const arm = lowering.tree.origin(ifElse(test, asBlock(clause, plan), rest), "clause", clause);
    // Coverage tools count a branch only if it has a position.
    arm.loc = clause.loc &&
      end && {
        start: clause.loc.start,
        end,
        filename: clause.loc.filename,
        identifierName: undefined,
      };
    ignoreBranches(arm, clauses.slice(index), lowering);
    return arm;
  }, null);
  return chain ? [chain] : [];
}

export function withFlags(loop: t.Statement, plan: LoopPlan): t.Statement[] {
  const chain = chainOf(plan.loop.clauses, plan);
  const done = plan.doneLabel.ifUsed;
  const ending = done === undefined ? chain : [labelled(done, block(chain))];
  return [loop, ...withoutValues(reportEnding(plan), plan), ...ending];
}
