import type * as t from "@babel/types";
import {
  isExtended,
  stepsInFunction,
  type JumpInfo,
  type LoopInfo,
  type Path,
  type Target,
} from "../../analyze";
import type { Jump } from "../../syntax";
import { breakTo, continueTo, number } from "./build";
import { inheritComments } from "./comments";
import type { Lowering } from "./context";
import { lowerBreak } from "./exits";
import type { PlanOf } from "./plan";
import { withoutValues } from "./shown-values";
import { send } from "./steering";
import { storeValue } from "./values";

/** Whether a bare jump would be caught by a loop that the lowering puts around it. */
function isCaptured(
  { path, leaves }: JumpInfo,
  target: Target,
  lowering: Lowering,
  planOf: PlanOf,
): boolean {
  const { retries, loopOf } = lowering.analysis;
  if (leaves.some(({ path, fromFinally }) => !fromFinally && retries.has(path))) return true;
  if (lowering.purpose !== "check") return false;
  const { depth } = ("loop" in target ? target.loop : target).path;
  return [...stepsInFunction(path)].some(
    ({ outer, from }) =>
      outer.depth > depth &&
      from.node.type === "BreakClause" &&
      planOf(loopOf.get(outer.node) as LoopInfo).shape === "inLoop",
  );
}

/** A label for a statement that we otherwise leave alone. */
function labelOfPlain(path: Path, lowering: Lowering): string {
  const parent = path.parent?.node;
  return parent?.type === "LabeledStatement" ? parent.label.name : lowering.addLabel(path, "outer");
}

function toExtendedLoop(
  jump: JumpInfo,
  target: Extract<Target, { loop: LoopInfo }>,
  planOf: PlanOf,
): t.Statement[] {
  const plan = planOf(target.loop);
  const { lowering, hasContinueWith, loopLabel, againLabel, sendLabel } = plan;
  const { node } = jump.path;
  const value = (node as Jump).value as t.Expression;
  // A checker should see the label that the user wrote, needed or not.
  const passesLoop =
    jump.passes.loop ||
    isCaptured(jump, target, lowering, planOf) ||
    (lowering.purpose === "check" && !!jump.label);
  const passesAny = passesLoop || jump.passes.switch;
  const next = (): t.Statement => {
    if (!hasContinueWith || lowering.purpose === "check")
      return continueTo(passesLoop || hasContinueWith ? loopLabel.use() : undefined);
    return breakTo(passesAny ? againLabel.use() : undefined);
  };

  switch (target.kind) {
    case "break":
      return lowerBreak(
        jump,
        plan.exitOf(target.clause?.path.node),
        passesAny || hasContinueWith,
        plan,
      );
    case "leaveClause":
      return [breakTo(plan.doneLabel.use())];
    case "continue":
      return [next()];
    case "continueWith":
      return [
        storeValue(plan.item.use(), value, node, lowering),
        continueTo(passesLoop ? againLabel.use() : undefined),
      ];
    case "send":
      return sendLabel
        ? [storeValue(plan.sent.use(), value, node, lowering), breakTo(sendLabel.use())]
        : [send(value, plan), next()];
  }
}

function replacementFor(
  jump: JumpInfo,
  lowering: Lowering,
  planOf: PlanOf,
): t.Statement[] | undefined {
  const { target, label, path, passes } = jump;
  // An editor lowers files with mistakes too. Like the jump, this ends the flow and uses the value.
  if (!target)
    return [{ type: "ThrowStatement", argument: (path.node as Jump).value ?? number(0) }];
  if ("loop" in target && isExtended(target.loop))
    return withoutValues(toExtendedLoop(jump, target, planOf), planOf(target.loop));
  const needsLabel = !label && isCaptured(jump, target, lowering, planOf);
  if (target.kind === "retry")
    return [
      continueTo(needsLabel || passes.loop ? lowering.addLabel(target.path, "retry") : undefined),
    ];
  if (!needsLabel) return undefined;
  const name = labelOfPlain(("loop" in target ? target.loop : target).path, lowering);
  return [target.kind === "continue" ? continueTo(name) : breakTo(name)];
}

export function lowerJump(jump: JumpInfo, lowering: Lowering, planOf: PlanOf): void {
  const statements = replacementFor(jump, lowering, planOf);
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
