// Checks a change that ESLint or Prettier wants to make to the user's file. Afterwards, each clause must be
// on the same loop, each jump must have the same target, and each name the same declaration. Each
// loop, clause and jump must hold the same code, and no statement may run on into the next.
import diff from "fast-diff";
import { analyze } from "../../compiler/analyze";
import { countBelow, rangeOf, type Node, type Range } from "../../compiler/syntax";
import { CLAUSE, landmarksOf, type Landmark } from "./landmarks";
import type { ParseAttempt } from "../parsing/parse-file";

export interface Meaning {
  landmarks: Landmark[];
  mistakes: number;
}

/** A part of the text that was replaced, and the part that replaces it. */
export interface Change {
  before: Range;
  after: Range;
}

type Pair = [old: Landmark, current: Landmark];

/** Returns undefined for text that does not parse. */
export function meaningOf(attempt: ParseAttempt): Meaning | undefined {
  if ("error" in attempt) return undefined;
  const analysis = analyze(attempt, { wholeFile: true });
  return {
    landmarks: landmarksOf(analysis),
    mistakes: analysis.errors.length + (attempt.file.errors?.length ?? 0),
  };
}

const startOf = ({ node }: Landmark): number => rangeOf(node).start;

/**
 * Pairs each old landmark with the same one after the change. Landmarks with the same `look`, such as
 * "a loop", get the same letter, so that a text diff can match the two lists. A landmark that moves into
 * or out of a changed range counts as new.
 */
function pairUp(before: Landmark[], after: Landmark[], changes: Change[]): Pair[] {
  const letters = new Map<string, string>();
  function spell(landmarks: Landmark[], side: keyof Change): string {
    const edges = changes.flatMap((change) => [change[side].start, change[side].end]);
    const letterOf = (landmark: Landmark): string => {
      const key = `${countBelow(edges, startOf(landmark) + 1)} ${landmark.look}`;
      if (!letters.has(key)) letters.set(key, String.fromCharCode(letters.size % 0xd800));
      return letters.get(key) as string;
    };
    return landmarks.map(letterOf).join("");
  }
  const pairs: Pair[] = [];
  let [from, to] = [0, 0];
  for (const [kind, { length }] of diff(spell(before, "before"), spell(after, "after"))) {
    for (let index = 0; kind === diff.EQUAL && index < length; index++)
      pairs.push([before[from + index], after[to + index]] as Pair);
    if (kind !== diff.INSERT) from += length;
    if (kind !== diff.DELETE) to += length;
  }
  return pairs;
}

function keepsClauses(pairs: Pair[], ...sides: Meaning[]): boolean {
  const count = (landmarks: Landmark[]): number =>
    landmarks.filter(({ look }) => look === CLAUSE).length;
  const kept = count(pairs.map(([old]) => old));
  return sides.every(({ landmarks }) => count(landmarks) === kept);
}

function keepsTargets(pairs: Pair[]): boolean {
  const became = new Map(pairs.map(([old, current]) => [old.node, current.node]));
  const kept = new Set(became.values());
  // A target that the change removed or added counts as no target, so a fix may replace a declaration.
  const isSame = (old?: Node | string, current?: Node | string): boolean =>
    (typeof old === "object" ? became.get(old) : old) ===
    (typeof current === "object" && !kept.has(current) ? undefined : current);
  return pairs.every(([{ targets = [] }, current]) =>
    targets.every((target, index) => isSame(target, current.targets?.[index])),
  );
}

/** Whether each statement still ends where it did, measured by how many paired landmarks start before its end. */
function keepsEnds(pairs: Pair[]): boolean {
  const oldStarts = pairs.map(([old]) => startOf(old));
  const starts = pairs.map(([, current]) => startOf(current));
  return pairs.every(([old, current]) => {
    if (!old.holds) return true;
    const gain =
      countBelow(starts, rangeOf(current.node).end) - countBelow(oldStarts, rangeOf(old.node).end);
    return old.holds === "same" ? gain === 0 : gain <= 0;
  });
}

/** If a fix turns the braceless body of a loop into two statements, the second falls out of the loop. */
function keepsNewCodeInside(pairs: Pair[], { landmarks }: Meaning, changes: Change[]): boolean {
  const starts = landmarks.map(startOf);
  const holders = pairs.filter(([{ holds }]) => holds === "same");
  return changes.every(({ before, after }) =>
    holders.every(([old, current]) => {
      const { start, end } = rangeOf(old.node);
      const wasInside = start < before.start && before.start < end && before.end <= end;
      return (
        !wasInside || countBelow(starts, after.end) <= countBelow(starts, rangeOf(current.node).end)
      );
    }),
  );
}

/** `changes` must be in order. Leave them out when any part of the file may have changed. */
export function keepsMeaning(
  before: Meaning,
  after: Meaning | undefined,
  changes: Change[] = [],
): boolean {
  if (!after || after.mistakes > before.mistakes) return false;
  const pairs = pairUp(before.landmarks, after.landmarks, changes);
  return (
    keepsClauses(pairs, before, after) &&
    keepsTargets(pairs) &&
    keepsEnds(pairs) &&
    keepsNewCodeInside(pairs, after, changes)
  );
}
