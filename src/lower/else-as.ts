import type * as t from "@babel/types";
import { assignment, call, id, member } from "./build";
import type { Lowering } from "./context";
import type { LoopPlan } from "./plan";

/** The loop stays a for-of, so the engine still steps and closes the iterator. */
export function keepResult(loop: t.ForOfStatement, plan: LoopPlan, lowering: Lowering): void {
  const helper = lowering.helpers[loop.await ? "async" : "sync"].use();
  lowering.tree.set(loop, "right", assignment(id(plan.source.use()), call(id(helper), loop.right)));
}

export function keptResult(loop: t.ForOfStatement, plan: LoopPlan): t.Expression {
  const result = call(member(id(plan.source.use()), "result"));
  return loop.await ? { type: "AwaitExpression", argument: result } : result;
}
