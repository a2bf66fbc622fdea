import type * as t from "@babel/types";
import {
  forEachChild,
  isLoop,
  type ContinueTryStatement,
  type Jump,
  type Loop,
  type Node,
} from "../syntax";
import { childPath, type Path } from "./path";

export type Name = t.Identifier | t.JSXIdentifier;

/** What one walk over the file collects, so that nothing else has to walk it. */
export interface Survey {
  root: Path<t.Program>;
  /** Outer loops come before the loops inside them. */
  loops: Path<Loop>[];
  jumps: Path<Jump | ContinueTryStatement>[];
  labels: Path<t.LabeledStatement>[];
  names: Map<string, Path<Name>[]>;
}

const bySourceOrder = (a: Path, b: Path): number => (a.node.start ?? 0) - (b.node.start ?? 0);

export function survey(program: t.Program): Survey {
  const root: Path<t.Program> = { node: program, parent: undefined, key: "program", depth: 0 };
  const found: Survey = { root, loops: [], jumps: [], labels: [], names: new Map() };
  const pending: Path[] = [];
  let path: Path | undefined = root;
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
