// The form that shows a checker the most. It is never run.
import { boolean, id, ifElse } from "../engine/build";
import { asBlock } from "../engine/clauses";
import { canComplete } from "../engine/completion";
import type { Form, LoopPlan } from "../engine/model";
import { leaveAll } from "../labels/in-order";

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
