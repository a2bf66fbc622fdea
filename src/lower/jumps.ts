import type * as t from "@babel/types";
import {
  isExtended,
  type BreakClauseInfo,
  type JumpInfo,
  type LoopInfo,
  type Path,
} from "../analyze";
import type { Jump } from "../syntax";
import { assign, breakTo, continueTo, id, number, voidZero } from "./build";
import { inheritComments } from "./comments";
import type { Lowering } from "./context";
import { leaveForClause } from "./loop-variables";
import { planOf } from "./plan";
import { storeValue, typeOfValue } from "./values";

/** A bare jump would be caught by the loop that we put around a retried `try`. */
function leavesRetry({ leaves }: JumpInfo, { analysis }: Lowering): boolean {
  return leaves.some(({ path, fromFinally }) => !fromFinally && analysis.retries.has(path));
}

/** A label for a statement that we otherwise leave alone. */
function labelOfPlain(path: Path, hint: string, lowering: Lowering): string {
  const parent = path.parent?.node;
  return parent?.type === "LabeledStatement" ? parent.label.name : lowering.addLabel(path, hint);
}

/** The label that a jump needs to reach the loop itself, if it needs one. */
function loopLabelFor(jump: JumpInfo, loop: LoopInfo, lowering: Lowering): string | undefined {
  if (!isExtended(loop)) return labelOfPlain(loop.path, "loop", lowering);
  const plan = planOf(loop, lowering);
  return jump.label || plan.hasContinueWith || leavesRetry(jump, lowering)
    ? plan.loopLabel.use()
    : undefined;
}

function breakToClause(
  jump: JumpInfo,
  loop: LoopInfo,
  clause: BreakClauseInfo,
  lowering: Lowering,
): t.Statement[] {
  const plan = planOf(loop, lowering);
  const target = (): t.Identifier =>
    lowering.tree.origin(id(plan.valueFor(clause).use()), jump.path.node);
  const { value } = jump.path.node as Jump;
  // A break that was overridden on its way out may have left its value behind.
  const mayBeStale = (): boolean =>
    clause.breaks.some((other) => other.value && other.leaves.length > 0);
  const store = value
    ? [storeValue(target(), value, lowering)]
    : mayBeStale() || typeOfValue(clause, lowering)
      ? [assign(target(), voidZero())]
      : [];
  return [
    ...store,
    ...(clause.copiesAfterBody
      ? [breakTo(plan.bodyLabelOf(clause).use())]
      : leaveForClause(clause, plan)),
  ];
}

function breakWithoutClause(jump: JumpInfo, loop: LoopInfo, lowering: Lowering): t.Statement {
  if (!isExtended(loop)) return breakTo(loopLabelFor(jump, loop, lowering));
  const plan = planOf(loop, lowering);
  if (plan.object?.tracks("broken")) return breakTo(plan.brokenLabel.use());
  // `empty` alone needs no jump over it: its flag is down once the body has run.
  const mustSkipCode =
    loop.elseClause || loop.breakClauses.length > 0 || plan.object?.tracks("completed");
  if (mustSkipCode) return breakTo(plan.doneLabel.use());
  plan.exitsNatively = true;
  return breakTo(loopLabelFor(jump, loop, lowering));
}

function replacementFor(jump: JumpInfo, lowering: Lowering): t.Statement[] | undefined {
  const { target } = jump;
  // An editor lowers files with mistakes too. Like the jump, this ends the flow and uses the value.
  if (!target) return [{ type: "ThrowStatement", argument: jump.value ?? number(0) }];
  const isCaptured = !jump.label && leavesRetry(jump, lowering);
  if ("loop" in target && !isExtended(target.loop) && !isCaptured) return undefined;

  switch (target.kind) {
    case "break":
      return target.clause
        ? breakToClause(jump, target.loop, target.clause, lowering)
        : [breakWithoutClause(jump, target.loop, lowering)];
    case "continue":
      return [continueTo(loopLabelFor(jump, target.loop, lowering))];
    case "leaveClause":
      return [breakTo(planOf(target.loop, lowering).doneLabel.use())];
    case "continueWith": {
      const plan = planOf(target.loop, lowering);
      const value = (jump.path.node as Jump).value as t.Expression;
      return [
        storeValue(lowering.tree.origin(id(plan.item.use()), jump.path.node), value, lowering),
        continueTo(plan.againLabel.use()),
      ];
    }
    case "retry":
      return [continueTo(lowering.addLabel(target.path, "retry"))];
    case "switch":
      return isCaptured ? [breakTo(labelOfPlain(target.path, "switch", lowering))] : undefined;
    case "label":
      return undefined;
  }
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
  lowering.tree.origin(last, node).loc = node.loc;
  lowering.tree.replace(jump.path, inheritComments(statements, node, jump.label));
}
