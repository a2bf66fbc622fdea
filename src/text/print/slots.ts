import type { Edits } from "../../compiler/lower";
import { countBelow, forEachChild, type Node, type Range } from "../../compiler/syntax";

/** A stretch of the user's text, and the nodes that the lowering put in its place. */
export interface Slot {
  range: Range;
  nodes: Node[];
  /** The field of the parent that holds the nodes. */
  key: string;
  isInList: boolean;
  /** The user's own statement before it in that list. */
  previous: Node | undefined;
}

const STATEMENT = /Statement$|Declaration$|^TSDeclareFunction$|^Directive$/;

export const slotStartsOf = ({ slots }: Edits): number[] =>
  Array.from(slots.values(), ({ start }) => start).sort((a, b) => a - b);

/**
 * Whether a statement has no slot inside it, and need not be searched. This is not asked of other nodes,
 * because their range can leave out their own decorators.
 */
function isUntouched({ type, start, end }: Node, slotStarts: number[]): boolean {
  if (start == null || end == null || !STATEMENT.test(type)) return false;
  return countBelow(slotStarts, start) === countBelow(slotStarts, end + 1);
}

/** The outermost slots below one of the user's nodes, in source order. */
export function slotsBelow(root: Node, edits: Edits, slotStarts: number[]): Slot[] {
  const slots = new Map<Range, Slot>();
  const pending = [root];
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    const fields = parent as unknown as Record<string, unknown>;
    let previous: Node | undefined;
    forEachChild(parent, (child, key) => {
      const range = edits.slots.get(child);
      if (!range) {
        if (!isUntouched(child, slotStarts)) pending.push(child);
        previous = child;
        return;
      }
      const slot = slots.get(range) ?? {
        range,
        nodes: [],
        key,
        isInList: Array.isArray(fields[key]),
        previous:
          Array.isArray(fields[key]) && previous?.type.match(STATEMENT) ? previous : undefined,
      };
      previous = undefined;
      slots.set(range, slot);
      slot.nodes.push(child);
    });
  }
  return [...slots.values()].sort(
    (a, b) => a.range.start - b.range.start || a.range.end - b.range.end,
  );
}
