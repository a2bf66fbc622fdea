// The one check that stands between a tool and the user's file. After a change, each clause must be
// on the same loop, each jump must have the same target, and each name the same declaration.
import diff from "fast-diff";
import { analyze, isAssigned, isVariable, type Analysis, type JumpInfo } from "../analyze";
import { rangeOf, type Node } from "../syntax";
import type { Reading } from "./read";

/** A place in the code that points somewhere, or that something can point to. */
interface Landmark {
  /** Two landmarks can be the same one, before and after, only if they have the same look. */
  look: string;
  node: Node;
  /** Nodes, and facts that must not change. */
  targets: (Node | string | undefined)[];
}

export interface Meaning {
  landmarks: Landmark[];
  mistakes: number;
}

function jumpTargets({ target }: JumpInfo): Landmark["targets"] {
  if (!target) return [];
  const clause = target.kind === "break" ? target.clause?.path.node : undefined;
  return [target.kind, ("loop" in target ? target.loop : target).path.node, clause];
}

function landmarksOf({ loops, jumps, names, scopes }: Analysis): Landmark[] {
  const constants = new Set(
    loops.flatMap(({ variables }) =>
      variables.flatMap(({ id, isConstant }) => (isConstant ? id : [])),
    ),
  );
  const landmarks: Landmark[] = [];
  for (const { path, clauses } of loops) {
    landmarks.push({ look: "a loop", node: path.node, targets: [] });
    for (const node of clauses)
      landmarks.push({ look: "a clause", node, targets: [node.type, path.node] });
  }
  for (const jump of jumps)
    landmarks.push({
      look: `a ${jump.path.node.type}`,
      node: jump.path.node,
      targets: jumpTargets(jump),
    });
  for (const node of new Set(
    jumps.flatMap(({ target }) => (target && "path" in target ? target.path.node : [])),
  )) {
    landmarks.push({ look: `a ${node.type}`, node, targets: [] });
  }
  for (const [name, paths] of names) {
    for (const path of paths.filter(isVariable)) {
      const id = scopes.resolve(name, path)?.id;
      const throws = id && constants.has(id) && isAssigned(path);
      landmarks.push({
        look: id === path.node ? `a declaration of ${name}` : name,
        node: path.node,
        targets: [id, throws ? "throws" : undefined],
      });
    }
  }
  for (const { object } of loops)
    if (object) landmarks.push({ look: "a loop object", node: object.id, targets: [] });
  return landmarks.sort((a, b) => rangeOf(a.node).start - rangeOf(b.node).start);
}

/** Nothing for text that does not parse. */
export function meaningOf(reading: Reading): Meaning | undefined {
  if ("error" in reading) return undefined;
  const analysis = analyze(reading, { wholeFile: true });
  return {
    landmarks: landmarksOf(analysis),
    mistakes: analysis.errors.length + (reading.file.errors?.length ?? 0),
  };
}

/** The landmarks that a change has left in place. */
function pairUp(before: Landmark[], after: Landmark[]): [Landmark, Landmark][] {
  const letters = new Map<string, string>();
  const letterOf = ({ look }: Landmark): string => {
    if (!letters.has(look)) letters.set(look, String.fromCharCode(letters.size % 0xd800));
    return letters.get(look) as string;
  };
  const pairs: [Landmark, Landmark][] = [];
  let [from, to] = [0, 0];
  for (const [kind, { length }] of diff(
    before.map(letterOf).join(""),
    after.map(letterOf).join(""),
  )) {
    for (let index = 0; kind === diff.EQUAL && index < length; index++)
      pairs.push([before[from + index], after[to + index]] as [Landmark, Landmark]);
    if (kind !== diff.INSERT) from += length;
    if (kind !== diff.DELETE) to += length;
  }
  return pairs;
}

export function keepsMeaning(before: Meaning, after: Meaning | undefined): boolean {
  if (!after || after.mistakes > before.mistakes) return false;
  const pairs = pairUp(before.landmarks, after.landmarks);
  const became = new Map(pairs.map(([old, current]) => [old.node, current.node]));
  const kept = new Set(became.values());
  const isClause = ({ look }: Landmark): boolean => look === "a clause";
  // What the change itself removes or adds is its own business.
  const isSame = (
    old: Landmark["targets"][number],
    current: Landmark["targets"][number],
  ): boolean =>
    (typeof old === "object" ? became.get(old) : old) ===
    (typeof current === "object" && !kept.has(current) ? undefined : current);
  return (
    before.landmarks.filter(isClause).every(({ node }) => became.has(node)) &&
    after.landmarks.filter(isClause).every(({ node }) => kept.has(node)) &&
    pairs.every(([old, current]) =>
      old.targets.every((target, index) => isSame(target, current.targets[index])),
    )
  );
}
