import type * as t from "@babel/types";
import { pathOf, stepsInFunction, type JumpInfo, type Path, type Target } from "../../analyze";
import type { Jump } from "../../syntax";
import { breakTo, continueTo, number } from "./build";
import { inheritComments } from "./comments";
import type { LoopPlan, Lowering, SteeredIterator } from "./model";
import { withoutValues } from "./shown-values";
import { storeBreakValue, storeValue } from "./values";

/** Whether a bare jump would be caught by a loop that the lowering puts around it. */
function isCaptured({ path, leaves }: JumpInfo, target: Target, lowering: Lowering): boolean {
  const { retries, loopOf } = lowering.analysis;
  if (leaves.some(({ path, fromFinally }) => !fromFinally && retries.has(path))) return true;
  for (const { outer, from } of stepsInFunction(path)) {
    if (outer.depth <= pathOf(target).depth) break;
    const plan = from.node.type === "BreakClause" && lowering.plans.get(loopOf.get(outer.node));
    if (plan && plan.form.holdsClauses) return true;
  }
  return false;
}

/** A label for a statement that we otherwise leave alone. */
function labelOfPlain(path: Path, lowering: Lowering): string {
  const parent = path.parent?.node;
  return parent?.type === "LabeledStatement" ? parent.label.name : lowering.addLabel(path, "outer");
}

function toExtendedLoop(jump: JumpInfo, target: Target, plan: LoopPlan): t.Statement[] {
  const { loop, form, lowering } = plan;
  const passesLoop = jump.passes.loop || isCaptured(jump, target, lowering);
  // A label that the user wrote stays, needed or not.
  const needsLabel =
    passesLoop || plan.hasContinueWith || loop.labels.some(({ name }) => name === jump.label?.name);
  const next = (): t.Statement => continueTo(needsLabel ? plan.loopLabel.use() : undefined);

  switch (target.kind) {
    case "break": {
      const exit = plan.exitOf(target.clause?.path.node);
      return [
        ...(form.store?.(jump, exit, plan) ?? storeBreakValue(jump, exit, plan)),
        ...(form.leavesBodyFirst(exit, plan)
          ? [breakTo(exit.bodyLabel.use())]
          : form.depart(exit, needsLabel || jump.passes.switch, plan)),
      ];
    }
    case "leaveClause":
      return [breakTo(plan.doneLabel.use())];
    case "continueWith":
      return [
        storeValue(plan.item.use(), (jump.path.node as Jump).value as t.Expression, jump, lowering),
        continueTo(passesLoop ? plan.againLabel.use() : undefined),
      ];
    case "send":
      return (plan.iterator as SteeredIterator).send(jump, next);
    default:
      return [next()];
  }
}

function replacementFor(jump: JumpInfo, lowering: Lowering): t.Statement[] | undefined {
  const { target, label, path, passes } = jump;
  // An editor lowers files with mistakes too. Like the jump, this ends the flow and uses the value.
  if (!target)
    return [{ type: "ThrowStatement", argument: (path.node as Jump).value ?? number(0) }];
  const plan = "loop" in target && lowering.plans.get(target.loop);
  if (plan) return withoutValues(toExtendedLoop(jump, target, plan), plan);
  const needsLabel = !label && isCaptured(jump, target, lowering);
  if (target.kind === "retry")
    return [
      continueTo(needsLabel || passes.loop ? lowering.addLabel(target.path, "retry") : undefined),
    ];
  if (!needsLabel) return undefined;
  const name = labelOfPlain(pathOf(target), lowering);
  return [target.kind === "continue" ? continueTo(name) : breakTo(name)];
}

export function lowerJump(jump: JumpInfo, lowering: Lowering): void {
  const statements = replacementFor(jump, lowering);
  if (!statements) return;
  const { node } = jump.path;
  const last = statements.at(-1) as Jump;
  const isUnchanged =
    statements.length === 1 &&
    !jump.value &&
    last.type === node.type &&
    last.label?.name === jump.label?.name;
  if (isUnchanged) return;

  // The jump is still the user's statement, for coverage and for a debugger.
  lowering.tree.origin(last, "jump", node).loc = node.loc;
  lowering.tree.replace(jump.path, inheritComments(statements, node, jump.label));
}
