// `else as` and `continue send` need the iterator, which a for-of hides. Each way to get at it is written
// in place, so that a function still works when it is sent elsewhere as text.
import { sourceSeesVariable } from "../engine/head";
import type { LoopPlan, SteeredIterator } from "../engine/model";
import { named } from "./named";
import { forOf, type Types } from "./protocol";
import { stepped } from "./stepped";
import { wrapped } from "./wrapped";

export { alwaysSends, forOf, globalAt, NO_TYPES, WRITTEN_TYPES } from "./protocol";

/** Whether the source can move out of the head, to a statement before the loop. */
function canMoveSource(plan: LoopPlan): boolean {
  const { await: isAsync, loc, right } = forOf(plan);
  const wouldMoveLines = plan.lowering.style.keepsOrder && loc?.start.line !== right.loc?.end.line;
  return !isAsync && !wouldMoveLines && !plan.mayShowValue && !sourceSeesVariable(plan.loop);
}

/** TypeScript lets a variable such as `_` go unused, but only in a head. */
const hasUnusedVariable = ({ loop }: LoopPlan): boolean =>
  loop.variables.some(({ id, uses }) => id.name.startsWith("_") && uses.length === 0);

export const fastIterator =
  (types: Types) =>
  (plan: LoopPlan): SteeredIterator => {
    const canStep = canMoveSource(plan) && !(types.areWritten && hasUnusedVariable(plan));
    return (canStep ? stepped : wrapped)(plan, types);
  };

export const readableIterator =
  (types: Types) =>
  (plan: LoopPlan): SteeredIterator =>
    (canMoveSource(plan) ? named : wrapped)(plan, types);
