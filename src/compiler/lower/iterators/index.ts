// `else as` and `continue send` need the iterator, which a for-of hides. There are two ways to get at it.
// Both are written in place, so that a function still works when it is sent elsewhere as text.
import { sourceSeesVariable } from "../engine/head";
import type { LoopPlan, SteeredIterator } from "../engine/model";
import { forOf, type Types } from "./protocol";
import { stepped } from "./stepped";
import { wrapped } from "./wrapped";

export { alwaysSends, forOf, globalAt, NO_TYPES, WRITTEN_TYPES } from "./protocol";

/** Stepping by hand is faster, but it takes the head apart. Some loops depend on their head. */
function canStep(plan: LoopPlan, { areWritten }: Types): boolean {
  const { await: isAsync, loc, right } = forOf(plan);
  const wouldMoveLines = plan.lowering.style.keepsOrder && loc?.start.line !== right.loc?.end.line;
  // TypeScript lets a variable such as `_` go unused, but only in a head.
  const mayBeUnused =
    areWritten &&
    plan.loop.variables.some(({ id, uses }) => id.name.startsWith("_") && uses.length === 0);
  return (
    !isAsync &&
    !mayBeUnused &&
    !wouldMoveLines &&
    !plan.mayShowValue &&
    !sourceSeesVariable(plan.loop)
  );
}

export const runningIterator =
  (types: Types) =>
  (plan: LoopPlan): SteeredIterator =>
    (canStep(plan, types) ? stepped : wrapped)(plan, types);
