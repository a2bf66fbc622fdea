// The bookkeeping that runs. For `else as` and `continue send` the loop stays a for-of, so the engine
// still steps and closes the iterator. It reads from a helper, which passes values in and keeps the result.
import type * as t from "@babel/types";
import type { Jump } from "../../syntax";
import { assign, boolean, breakTo, call, id, member, run } from "./build";
import { readThrough } from "./helpers";
import { inlinedObject, wholeObject } from "./loop-object";
import type { Helper, LoopPlan, Steering } from "./model";
import { storeValue } from "./values";

export const forOf = ({ loop }: LoopPlan): t.ForOfStatement => loop.path.node as t.ForOfStatement;

export const send = (value: t.Expression, { source }: LoopPlan): t.Statement =>
  run(call(member(id(source.use()), "send"), value));

export function runningSteering(helpers: Record<"sync" | "async", Helper>): Steering {
  return {
    objectOf: (loop, info, lowering) =>
      (info.needsObject ? wholeObject : inlinedObject)(loop, info, lowering),
    before: (prefix, body, { lowering }) => lowering.tree.prepend(prefix, body),
    enter: ({ loop, emptyFlag }) =>
      loop.emptyClause ? [assign(id(emptyFlag.use()), boolean(false))] : [],
    source: (plan) => readThrough(helpers[forOf(plan).await ? "async" : "sync"], plan),

    send(jump, next, plan) {
      const value = (jump.path.node as Jump).value as t.Expression;
      if (!jump.canBeCancelled) return [send(value, plan), next()];
      // It counts only once it has left the body.
      return [
        storeValue(plan.sent.use(), value, jump, plan.lowering),
        breakTo(plan.sendLabel.use()),
      ];
    },

    result(plan) {
      const result = call(member(id(plan.source.use()), "result"));
      return forOf(plan).await ? { type: "AwaitExpression", argument: result } : result;
    },
  };
}
