// Each break clause follows a labelled block that holds everything before it:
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
import { boolean, breakTo, id, ifElse } from "../engine/build";
import { asBlock, asStatements } from "../engine/clauses";
import { storeCopies } from "../engine/copies";
import { afterLoop } from "../engine/landings";
import { setMember } from "../engine/loop-object";
import type { Exit, Form, LoopPlan } from "../engine/model";

/** Leaves the loop and all its clauses. `empty` needs no jump over it: its flag is down by now. */
export function leaveAll(needsLabel: boolean, plan: LoopPlan): t.Statement {
  return plan.reportsEnding || plan.loop.clauses.some(({ type }) => type !== "EmptyClause")
    ? breakTo(plan.doneLabel.use())
    : plan.breakNatively(needsLabel);
}

function afterRunningOut(plan: LoopPlan): t.Statement[] {
  const { emptyClause, elseClause } = plan.loop;
  if (!emptyClause) return elseClause ? asStatements(elseClause, plan) : [];
  const otherwise = elseClause && asBlock(elseClause, plan);
  return [ifElse(id(plan.emptyFlag.use()), asBlock(emptyClause, plan), otherwise)];
}

export const afterBreaking = ({ clause }: Exit, plan: LoopPlan): t.Statement[] => [
  ...setMember("broken", boolean(true), plan),
  ...(clause ? asStatements(clause.path.node, plan) : []),
];

export function withLandings(loop: t.Statement, exits: Exit[], plan: LoopPlan): t.Statement[] {
  const runOut = [...setMember("completed", boolean(true), plan), ...afterRunningOut(plan)];
  const landings = exits
    .filter(({ clause, label }) => clause ?? label.ifUsed)
    .map((exit) => ({ label: exit.label, statements: afterBreaking(exit, plan) }));
  return afterLoop(loop, runOut, landings, plan);
}

export const labels: Form = {
  leavesBodyFirst: ({ clause }) => clause?.copiesAfterBody === true,
  depart: (exit, needsLabel, plan) => [
    ...storeCopies(exit, plan),
    exit.clause || plan.object?.tracks("broken")
      ? breakTo(exit.label.use())
      : leaveAll(needsLabel, plan),
  ],
  follow: (loop, plan) => withLandings(loop, plan.exits, plan),
};
