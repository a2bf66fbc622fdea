import type * as t from "@babel/types";
import { hasSend, type LoopInfo, type Path } from "../../analyze";
import { rangeOf } from "../../syntax";
import { labelled } from "./build";
import { inheritComments } from "./comments";
import { lowerRetry } from "./continue-try";
import { lowerJump } from "./jumps";
import { lowerLoop } from "./loop";
import { type Form, LoopPlan, type Lowering } from "./model";
import { findValuesToPreserve, preserveValues } from "./preserve";
import { mayShowValue } from "./shown-values";

/** Returns the statements that it rewrote. */
export function rewrite(forms: Map<LoopInfo, Form>, lowering: Lowering): Path[] {
  const { analysis, plans, style, tree } = lowering;
  for (const [loop, form] of forms) plans.set(loop, new LoopPlan(loop, form, lowering));
  for (const plan of plans.values()) {
    plan.mayShowValue = mayShowValue(plan);
    if (plan.loop.elseClause?.param || hasSend(plan.loop)) {
      // An editor lowers files with mistakes too, such as `else as` on a `while`.
      if (plan.loop.path.node.type === "ForOfStatement")
        plan.iterator = style.steering.iteratorOf(plan);
    }
  }
  for (const plan of plans.values()) {
    for (const exit of plan.exits) style.typing.prepare?.(exit, plan);
  }
  for (const jump of analysis.jumps) lowerJump(jump, lowering);

  const steps: [Path, () => void][] = [];
  for (const plan of plans.values()) steps.push([plan.loop.statement, () => lowerLoop(plan)]);
  for (const [path, temporaries] of findValuesToPreserve(lowering))
    steps.push([path, () => preserveValues(path, temporaries, lowering)]);
  for (const path of analysis.retries) steps.push([path, () => lowerRetry(path, lowering)]);
  for (const [path, label] of lowering.addedLabels) {
    const statement = path.node as t.Statement;
    const addLabel = (): void =>
      tree.replace(path, inheritComments([labelled(label, statement)], statement));
    if (statement.type !== "TryStatement") steps.push([path, addLabel]);
  }
  // Inner statements first, so that each is still where the analysis saw it when its turn comes.
  steps.sort(([a], [b]) => rangeOf(a.node).end - rangeOf(b.node).end || b.depth - a.depth);
  for (const [, apply] of steps) apply();
  tree.addPositions(lowering.code);
  return steps.map(([path]) => path);
}
