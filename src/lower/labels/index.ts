// Each clause that is jumped to follows a labelled block that holds everything before it:
//
//     done: {
//       found: {
//         for (…) { … break found; … }
//         <ran out>
//         break done;
//       }
//       <found>
//     }
import type * as t from "@babel/types";
import { block, boolean, breakTo, id, ifElse, labelled } from "../shared/build";
import { asBlock, asStatements } from "../shared/clauses";
import { canComplete, isEndless } from "../shared/completion";
import type { LazyName } from "../shared/names";
import type { Exit, LoopPlan } from "../shared/plan";

/** Code that a jump to `label` arrives at. */
export interface Landing {
  label: LazyName;
  statements: t.Statement[];
}

/** `leave` makes the jump that keeps one part from falling into the next. */
export function nest(
  first: t.Statement[],
  fallsThrough: boolean,
  landings: Landing[],
  leave: () => t.Statement,
): t.Statement[] {
  let statements = first;
  for (const landing of landings) {
    if (fallsThrough) statements.push(leave());
    const label = landing.label.ifUsed;
    if (label !== undefined) statements = [labelled(label, block(statements))];
    statements = statements.concat(landing.statements);
    fallsThrough = label !== undefined && canComplete(landing.statements);
  }
  return statements;
}

function breakLanding({ clause, label }: Exit, plan: LoopPlan): Landing {
  const code = clause ? asStatements(clause.path.node, plan) : [];
  return { label, statements: [...(plan.object?.set("broken", boolean(true)) ?? []), ...code] };
}

function afterRunningOut(plan: LoopPlan): t.Statement[] {
  const { emptyClause, elseClause } = plan.loop;
  if (!emptyClause) return elseClause ? asStatements(elseClause, plan) : [];
  return [
    ifElse(
      id(plan.emptyFlag.use()),
      asBlock(emptyClause, plan),
      elseClause && asBlock(elseClause, plan),
    ),
  ];
}

/** For a checker every clause is jumped to, so that each keeps its line, and its comments their effect. */
function inSourceOrder(plan: LoopPlan): [runOut: t.Statement[], Landing[]] {
  const runOut: t.Statement[] = [];
  const landings = plan.loop.clauses.map((clause): Landing => {
    if (clause.type === "BreakClause") return breakLanding(plan.exitOf(clause), plan);
    const label = plan.label(clause.type === "EmptyClause" ? "never" : "else");
    if (clause === plan.loop.emptyClause)
      runOut.unshift(ifElse(id(plan.emptyFlag.use()), breakTo(label.use())));
    if (clause === plan.loop.elseClause) runOut.push(breakTo(label.use()));
    return { label, statements: asStatements(clause, plan) };
  });
  return [runOut, landings];
}

function endingsOf(plan: LoopPlan): [runOut: t.Statement[], Landing[]] {
  if (plan.shape === "inLoop") return [afterRunningOut(plan), []];
  if (plan.lowering.purpose === "check") return inSourceOrder(plan);
  const exits = plan.exits.filter(({ clause, label }) => clause ?? label.ifUsed);
  const completed = plan.object?.set("completed", boolean(true)) ?? [];
  return [[...completed, ...afterRunningOut(plan)], exits.map((exit) => breakLanding(exit, plan))];
}

export function withLabels(loop: t.Statement, plan: LoopPlan): t.Statement[] {
  const [runOut, landings] = endingsOf(plan);
  const canRunOut = plan.exitsNatively || !isEndless(plan.loop.path.node);
  return nest([loop, ...runOut], canRunOut && canComplete(runOut), landings, () =>
    breakTo(plan.doneLabel.use()),
  );
}
