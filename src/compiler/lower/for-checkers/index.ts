// Labelled blocks that show a checker every way that control takes. Clauses stay in source order, so
// that each keeps its line and its comments their effect, and they keep their braces.
import type * as t from "@babel/types";
import { boolean, breakTo, id, ifElse } from "../engine/build";
import { asBlock } from "../engine/clauses";
import { canComplete } from "../engine/completion";
import { storeCopies } from "../engine/copies";
import { afterLoop, type Landing } from "../engine/landings";
import type { Form, LoopPlan } from "../engine/model";

const leaveAll = (needsLabel: boolean, plan: LoopPlan): t.Statement =>
  plan.loop.clauses.length > 0 ? breakTo(plan.doneLabel.use()) : plan.breakNatively(needsLabel);

export const clausesAfterLoop: Form = {
  needsBlock: true,
  leavesBodyFirst: ({ clause }) => clause?.copiesAfterBody === true,
  depart: (exit, needsLabel, plan) => [
    ...storeCopies(exit, plan),
    exit.clause ? breakTo(exit.label.use()) : leaveAll(needsLabel, plan),
  ],
  follow(loop, plan) {
    const runOut: t.Statement[] = [];
    const landings = plan.loop.clauses.map((clause): Landing => {
      const label =
        clause.type === "BreakClause"
          ? plan.exitOf(clause).label
          : plan.label(clause.type === "EmptyClause" ? "never" : "else");
      if (clause === plan.loop.emptyClause)
        runOut.unshift(ifElse(id(plan.emptyFlag.use()), breakTo(label.use())));
      if (clause === plan.loop.elseClause) runOut.push(breakTo(label.use()));
      return { label, statements: [asBlock(clause, plan)] };
    });
    return afterLoop(loop, runOut, landings, plan);
  },
};

/** `guard-for-in` and its like look for an `if` at the start of the body. */
function keepGuard({ loop: { path }, body, lowering }: LoopPlan): void {
  const [first] = body.type === "BlockStatement" ? body.body : [body];
  if (path.node.type === "ForInStatement" && (!first || first.type === "IfStatement"))
    lowering.tree.set(path.node, "body", ifElse(boolean(true), path.node.body));
}

/**
 * Break clauses stand inside the loop, after its body. That is wrong to run, since the iterator is
 * still open, but it lets a checker follow the loop variables into the clause.
 */
export const clausesInLoop: Form = {
  sharesVariables: true,
  holdsClauses: true,
  needsBlock: true,
  leavesBodyFirst: ({ clause }) => clause !== undefined,
  depart({ clause }, needsLabel, plan) {
    const statements = clause ? [asBlock(clause.path.node, plan)] : [];
    const goesOn = !clause || canComplete([clause.path.node.body]);
    return goesOn ? [...statements, leaveAll(needsLabel, plan)] : statements;
  },
  follow(loop, plan) {
    keepGuard(plan);
    const { emptyClause, elseClause } = plan.loop;
    const otherwise = elseClause && asBlock(elseClause, plan);
    const runOut = emptyClause
      ? ifElse(id(plan.emptyFlag.use()), asBlock(emptyClause, plan), otherwise)
      : otherwise;
    return runOut ? [loop, runOut] : [loop];
  },
};
