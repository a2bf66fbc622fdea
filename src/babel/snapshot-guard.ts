// To write an inline snapshot, Jest parses a test file and prints the `expect(…)` call back over it.
// We lower while parsing, so that would put generated code on disk. Such a call therefore refuses to
// be printed until a transform begins. The tree itself has nothing in it for a plugin to meet.
import type { Path } from "../compiler/analyze";
import type { ParsedFile } from "../compiler/parse";
import type { Node } from "../compiler/syntax";

/** Babel's printer reads this of every node, and nothing else does. */
const READ_BY_PRINTER = "_compact";

const guarded = new WeakMap<object, Node[]>();

function isSnapshotCall(node: Node): boolean {
  const method =
    node.type === "CallExpression" && node.callee.type === "MemberExpression"
      ? node.callee.property
      : undefined;
  return method?.type === "Identifier" && /Snapshot/.test(method.name);
}

function refuse(): never {
  throw new Error(
    "Printing this would replace your loop clauses with generated code. Move the loop out of the call that takes the snapshot.",
  );
}

export function guardSnapshots(file: ParsedFile, changed: Path[]): void {
  const calls: Node[] = [];
  for (const path of changed) {
    for (let outer = path.parent; outer; outer = outer.parent)
      if (isSnapshotCall(outer.node)) calls.push(outer.node);
  }
  for (const call of calls)
    Object.defineProperty(call, READ_BY_PRINTER, { configurable: true, get: refuse });
  guarded.set(file, calls);
}

export function releaseSnapshots(file: ParsedFile): void {
  for (const call of guarded.get(file) ?? []) Reflect.deleteProperty(call, READ_BY_PRINTER);
}
