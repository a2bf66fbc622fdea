import type { Context } from "./context";
import { hasContinueWith, isExtended, type LoopInfo } from "./model";
import { stepsOut } from "./path";

/**
 * Babel recurses over the tree that we hand it. This many levels, as loops and blocks, fit in
 * Node's default stack with room for preset-env.
 */
const MAX_DEPTH = 640;

/** For the deeper shape, in which each labelled block is two levels: the label and the block. */
function levelsAddedBy(loop: LoopInfo): number {
  if (!isExtended(loop)) return 0;
  const blocks =
    1 +
    loop.breakClauses.length +
    loop.breakClauses.filter(({ copiesAfterBody }) => copiesAfterBody).length;
  return 2 * blocks + (hasContinueWith(loop) ? 3 : 0);
}

export function checkDepth(loops: LoopInfo[], { loopOf, report }: Context): void {
  const added = new Map<LoopInfo | undefined, number>();
  for (const loop of loops) {
    let outerLoop: LoopInfo | undefined;
    for (const { outer } of stepsOut(loop.statement))
      if ((outerLoop = loopOf.get(outer.node))) break;
    const levels = (added.get(outerLoop) ?? 0) + levelsAddedBy(loop);
    added.set(loop, levels);
    if (levels > 0 && loop.path.depth + levels > MAX_DEPTH) {
      // One loop at the bottom of a long `else if` or a long chain of calls is not to blame.
      const isFromClauses = levels > MAX_DEPTH / 4;
      return report("NestingTooDeep", loop.path.node, isFromClauses);
    }
  }
}
