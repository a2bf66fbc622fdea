// How the value of a break gets to its clause.
import type * as t from "@babel/types";
import type { BreakClauseInfo, JumpInfo } from "../../analyze";
import type { Jump } from "../../syntax";
import { assign, declare, id } from "./build";
import type { Exit, LoopPlan, Lowering } from "./model";
import { forTarget } from "./quoted";

export const receivesData = ({ copies, path }: BreakClauseInfo): boolean =>
  copies.size > 0 || !!path.node.param;

/** The type that the user wrote after `as`. */
export const writtenType = (clause?: BreakClauseInfo): t.Identifier["typeAnnotation"] =>
  (clause?.path.node.param as t.Identifier | null | undefined)?.typeAnnotation;

export function storeValue(
  temporary: string,
  value: t.Expression,
  jump: JumpInfo,
  { tree, style }: Lowering,
): t.Statement {
  return assign(
    tree.origin(id(temporary), "value", jump.path.node),
    style.typing.assignable(value),
  );
}

export function valueOf(jump: JumpInfo, exit: Exit, plan: LoopPlan): t.Expression {
  const { typing, naming } = plan.lowering.style;
  const value = (jump.path.node as Jump).value ?? naming.undefinedAt(jump.path);
  return typing.pack(value, jump, exit, plan);
}

/** A break with no value stores one too: a break that was overridden may have left its own behind. */
export function storeBreakValue(jump: JumpInfo, exit: Exit, plan: LoopPlan): t.Statement[] {
  return writtenType(exit.clause) || exit.breaks.some(({ value }) => value)
    ? [storeValue(exit.value.use(), valueOf(jump, exit, plan), jump, plan.lowering)]
    : [];
}

export function receiveValue(exit: Exit, { lowering }: LoopPlan): t.Statement[] {
  const { style } = lowering;
  const { path } = exit.clause as BreakClauseInfo;
  const name = exit.value.ifUsed;
  if (!path.node.param || exit.holdsBinding) return [];
  const value = name ? style.typing.unpack(id(name), exit) : style.naming.undefinedAt(path);
  return [declare("const", path.node.param, forTarget(path.node.param, value, lowering))];
}
