// Which statement a jump is aimed at.
import type * as t from "@babel/types";
import {
  forEachNode,
  isJump,
  isLoop,
  statementsOf,
  type ContinueTryStatement,
  type Jump,
  type Node,
} from "../syntax";
import type { Context } from "./context";
import type { JumpInfo, LoopInfo, Target } from "./model";
import { clauseListing, loopLeftBy } from "./names";
import { stepsInFunction, type Path, type Step } from "./path";

const hasLabel = (loop: LoopInfo, name: string): boolean =>
  loop.labels.some((label) => label.name === name);

function breakTarget(name: string | undefined, step: Step, context: Context): Target | undefined {
  const { outer, from } = step;
  const loop = loopLeftBy(step, context);
  if (loop && from.key === "clauses") {
    return name !== undefined && hasLabel(loop, name) ? { kind: "leaveClause", loop } : undefined;
  }
  if (loop) {
    const listing = name === undefined ? undefined : clauseListing(loop, name);
    if (name !== undefined && !listing && !hasLabel(loop, name)) return undefined;
    const clause = listing ?? loop.breakClauses.find(({ path }) => path.node.names.length === 0);
    return { kind: "break", loop, clause };
  }
  if (name === undefined) return from.key === "cases" ? { kind: "switch", path: outer } : undefined;
  const isLabel = outer.node.type === "LabeledStatement" && outer.node.label.name === name;
  return isLabel ? { kind: "label", path: outer } : undefined;
}

function continueTarget(jump: Jump, step: Step, context: Context): Target | undefined {
  const name = jump.label?.name;
  const loop = loopLeftBy(step, context);
  if (!loop || (name !== undefined && !hasLabel(loop, name))) return undefined;
  if (step.from.key === "body")
    return { kind: jump.sends ? "send" : jump.value ? "continueWith" : "continue", loop };
  return name === undefined ? undefined : { kind: "leaveClause", loop };
}

function targetAt(
  jump: Jump | ContinueTryStatement,
  step: Step,
  context: Context,
): Target | undefined {
  switch (jump.type) {
    case "BreakStatement":
      return breakTarget(jump.label?.name, step, context);
    case "ContinueStatement":
      return continueTarget(jump, step, context);
    case "ContinueTryStatement":
      return step.from.key === "handler"
        ? { kind: "retry", path: step.outer as Path<t.TryStatement> }
        : undefined;
  }
}

/** Whether leaving this node runs code, which may throw. */
function cleansUp({ outer: { node }, from }: Step): boolean {
  if (node.type === "TryStatement") return !!node.finalizer && from.key !== "finalizer";
  if (node.type === "ForOfStatement") return true;
  const statements = node.type === "ForStatement" ? [node.init] : statementsOf(node);
  return statements.some(
    (statement) => statement?.type === "VariableDeclaration" && statement.kind.endsWith("using"),
  );
}

function hasJumps(finalizer: Node): boolean {
  let found = false;
  forEachNode(
    finalizer,
    (node) => (found ||= isJump(node) || node.type === "ContinueTryStatement"),
  );
  return found;
}

export function findTarget(path: Path<Jump | ContinueTryStatement>, context: Context): JumpInfo {
  const { label, value } = path.node as Jump;
  const jump: JumpInfo = {
    path,
    label: label ?? undefined,
    value,
    target: undefined,
    leaves: [],
    passes: { loop: false, switch: false },
    canBeCancelled: false,
  };
  const passed: Step[] = [];
  for (const step of stepsInFunction(path)) {
    jump.target = targetAt(path.node, step, context);
    if (jump.target) break;
    const { outer, from } = step;
    jump.passes.loop ||= isLoop(outer.node);
    jump.passes.switch ||= from.key === "cases";
    if (outer.node.type === "TryStatement") {
      const { handler, finalizer } = outer.node;
      const fromFinally = from.key === "finalizer";
      jump.leaves.push({ path: outer as Path<t.TryStatement>, fromFinally });
      jump.canBeCancelled ||=
        (from.key === "block" && !!handler && passed.some(cleansUp)) ||
        (!fromFinally && !!finalizer && hasJumps(finalizer));
    }
    passed.push(step);
  }
  return jump;
}
