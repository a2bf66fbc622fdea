// Labelled blocks in which every clause stays in source order and keeps its braces. So each clause keeps
// its line, and a comment such as `@ts-expect-error` keeps its effect.
//
//     done: {
//       otherwise: {
//         found: { for (…) { … break found; … } break otherwise; }
//         { <found> }
//         break done;
//       }
//       { <else> }
//     }
import type * as t from "@babel/types";
import { boolean, breakTo, id, ifElse } from "../engine/build";
import { asBlock } from "../engine/clauses";
import { storeCopies } from "../engine/copies";
import { afterLoop, type Landing } from "../engine/landings";
import { setMember } from "../engine/loop-object";
import type { Form, LoopPlan } from "../engine/model";

/** Leaves the loop, and passes over all that follows it. */
export const leaveAll = (needsLabel: boolean, plan: LoopPlan): t.Statement =>
  plan.loop.clauses.length > 0 || plan.reportsEnding
    ? breakTo(plan.doneLabel.use())
    : plan.breakNatively(needsLabel);

export const inOrder: Form = {
  needsBlock: true,
  leavesBodyFirst: ({ clause }) => clause?.copiesAfterBody === true,
  depart: (exit, needsLabel, plan) => [
    ...storeCopies(exit, plan),
    exit.clause || plan.object?.tracks("broken")
      ? breakTo(exit.label.use())
      : leaveAll(needsLabel, plan),
  ],
  follow(loop, plan) {
    const { clauses, emptyClause, elseClause } = plan.loop;
    const noteBreak = (): t.Statement[] => setMember("broken", boolean(true), plan);
    const runOut = setMember("completed", boolean(true), plan);
    const landings = clauses.map((clause): Landing => {
      const statements = [asBlock(clause, plan)];
      if (clause.type === "BreakClause")
        return { label: plan.exitOf(clause).label, statements: [...noteBreak(), ...statements] };
      const label = plan.label(clause.type === "EmptyClause" ? "never" : "else");
      // `else` is always the last clause, so `empty` is tested first.
      if (clause === emptyClause)
        runOut.push(ifElse(id(plan.emptyFlag.use()), breakTo(label.use())));
      if (clause === elseClause) runOut.push(breakTo(label.use()));
      return { label, statements };
    });
    for (const { clause, label } of plan.exits)
      if (!clause && label.ifUsed) landings.push({ label, statements: noteBreak() });
    return afterLoop(loop, runOut, landings, plan);
  },
};
