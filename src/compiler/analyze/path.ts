import { isBoundary, type Node } from "../syntax";

/** A node and the way to it from the root, as parsed. */
export interface Path<T extends Node = Node> {
  node: T;
  parent: Path | undefined;
  /** The field of the parent that holds the node, or the list it is in. */
  key: string;
  depth: number;
}

export function childPath<T extends Node>(parent: Path, key: string, node: T): Path<T> {
  return { node, parent, key, depth: parent.depth + 1 };
}

/** One step outwards: the ancestor reached, and the child it was reached from. */
export interface Step {
  outer: Path;
  from: Path;
}

export function* stepsOut(path: Path): Generator<Step> {
  for (let from = path; from.parent; from = from.parent) yield { outer: from.parent, from };
}

/** The steps that a jump from `path` could take. */
export function* stepsInFunction(path: Path): Generator<Step> {
  for (let from = path; from.parent && !isBoundary(from.parent.node); from = from.parent) {
    yield { outer: from.parent, from };
  }
}

export function boundaryOf(path: Path): Path {
  let current = path;
  while (current.parent && !isBoundary(current.node)) current = current.parent;
  return current;
}

export function isInside(path: Path, type: Node["type"]): boolean {
  for (let outer = path.parent; outer; outer = outer.parent)
    if (outer.node.type === type) return true;
  return false;
}

export function isInList({ parent, key }: Path): boolean {
  return Array.isArray(parent?.node[key as keyof Node]);
}
