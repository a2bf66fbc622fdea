import type * as t from "@babel/types";
import {
  countBelow,
  forEachChild,
  isLoop,
  loopObjectsOf,
  rangeOf,
  type ContinueTryStatement,
  type Jump,
  type Loop,
  type Node,
} from "../syntax";
import { childPath, type Path } from "./path";

export type Name = t.Identifier | t.JSXIdentifier;

/** What one walk collects, so that nothing else has to walk the file. */
export interface Survey {
  root: Path<t.Program>;
  /** Outer loops come before the loops inside them. */
  loops: Path<Loop>[];
  jumps: Path<Jump | ContinueTryStatement>[];
  labels: Path<t.LabeledStatement>[];
  names: Map<string, Path<Name>[]>;
}

const bySourceOrder = (a: Path, b: Path): number => (a.node.start ?? 0) - (b.node.start ?? 0);

const ENTANGLED: ReadonlySet<string> = new Set([
  "LoopWithClauses",
  "Identifier",
  "SwitchStatement",
  "TryStatement",
  "LabeledStatement",
  "BreakStatement",
  "ContinueStatement",
  "ContinueTryStatement",
]);

/** Whether new syntax inside this node can concern any other part of it. */
function isEntangled(node: Node): boolean {
  if (isLoop(node) || ENTANGLED.has(node.type)) return true;
  if ("body" in node && Array.isArray(node.body))
    return node.body.some((statement: Node) => loopObjectsOf(statement).length > 0);
  return false;
}

/** The parts of the file around these offsets. The usual file is large and has few clauses. */
function partsAround(root: Path, offsets: number[]): Path[] {
  const parts: Path[] = [];
  const pending: [Path, number[]][] = [[root, offsets.toSorted((a, b) => a - b)]];
  for (const [path, inside] of pending) {
    const children: [Path, number[]][] = [];
    let covered = 0;
    if (!isEntangled(path.node)) {
      forEachChild(path.node, (child, key) => {
        const { start, end } = rangeOf(child);
        const from = countBelow(inside, start);
        const to = countBelow(inside, end);
        if (to <= from) return;
        covered += to - from;
        children.push([childPath(path, key, child), inside.slice(from, to)]);
      });
    }
    // A decorator can lie outside the node that holds it.
    if (covered === inside.length) for (const child of children) pending.push(child);
    else parts.push(path);
  }
  return parts;
}

/** With `offsets`, it passes over the code that cannot matter to the syntax there. */
export function survey(program: t.Program, offsets?: number[]): Survey {
  const root: Path<t.Program> = { node: program, parent: undefined, key: "program", depth: 0 };
  const found: Survey = { root, loops: [], jumps: [], labels: [], names: new Map() };
  const pending = offsets ? partsAround(root, offsets) : [root];
  let path = pending.pop();
  const add = (child: Node, key: string): void =>
    void pending.push(childPath(path as Path, key, child));

  for (; path; path = pending.pop()) {
    const { node } = path;
    switch (node.type) {
      case "Identifier":
      case "JSXIdentifier": {
        const uses = found.names.get(node.name);
        if (uses) uses.push(path as Path<Name>);
        else found.names.set(node.name, [path as Path<Name>]);
        break;
      }
      case "BreakStatement":
      case "ContinueStatement":
      case "ContinueTryStatement":
        found.jumps.push(path as Path<Jump>);
        break;
      case "LabeledStatement":
        found.labels.push(path as Path<t.LabeledStatement>);
        break;
      default:
        if (isLoop(node)) found.loops.push(path as Path<Loop>);
    }
    forEachChild(node, add);
  }
  found.loops.sort(bySourceOrder);
  found.jumps.sort(bySourceOrder);
  return found;
}
