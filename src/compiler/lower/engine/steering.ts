// The bookkeeping of code that runs, as against code that only a checker reads.
import { assign, boolean, id } from "./build";
import { inlinedObject, wholeObject } from "./loop-object";
import type { Steering } from "./model";
import { mayQuoteMember } from "./quoted";

export const runningSteering = (iteratorOf: Steering["iteratorOf"]): Steering => ({
  objectOf(loop, info, lowering) {
    const isWhole = info.needsObject || (lowering.style.hidesNames && mayQuoteMember(info));
    return (isWhole ? wholeObject : inlinedObject)(loop, info, lowering);
  },
  before: (prefix, body, { lowering }) => lowering.tree.prepend(prefix, body),
  enter: ({ loop, emptyFlag }) =>
    loop.emptyClause ? [assign(id(emptyFlag.use()), boolean(false))] : [],
  iteratorOf,
});
