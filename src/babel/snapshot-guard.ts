// To write an inline snapshot, Jest parses the test file, adds a template literal to the arguments of
// the matcher, and prints that whole call over the original. Loops are lowered while the file is parsed,
// so this could put generated code on the disk.
//
// A custom matcher can have any name. So each method call that contains generated code watches for
// Jest's edit, from the parse until a transform begins, and throws if it is read after that edit.
import type * as t from "@babel/types";
import type { Path } from "../compiler/analyze";
import type { ParsedFile } from "../compiler/parse";
import type { Node } from "../compiler/syntax";

const guarded = new WeakMap<ParsedFile, t.CallExpression[]>();

const isMethodCall = (node: Node): node is t.CallExpression =>
  node.type === "CallExpression" && node.callee.type === "MemberExpression";

/** A literal from the user's file has a position, and the one that Jest adds has none. */
const isNewSnapshot = ({ type, loc }: Node): boolean => type === "TemplateLiteral" && !loc;

/** Babel's printer reads this of each node that it prints, and nothing else does. */
const READ_BY_PRINTER = "_compact";

const isCalledByJest = (): boolean => /[\\/]jest-snapshot[\\/]/.test(new Error().stack ?? "");

function stopWatching(call: t.CallExpression, callee: t.CallExpression["callee"]): void {
  Reflect.deleteProperty(call, READ_BY_PRINTER);
  Object.defineProperty(call, "callee", { value: callee, writable: true });
}

function watch(call: t.CallExpression): void {
  const { callee } = call;
  const line = (callee as t.MemberExpression).property.loc?.start.line;
  const refuse = (): never => {
    throw new Error(
      `Writing the inline snapshot on line ${line} would replace your loop clauses, or a variable of theirs, with generated code. Compute the value in a variable before that call, and pass the variable to \`expect\`.`,
    );
  };
  // No printer can print a call without reading `callee`.
  Object.defineProperty(call, "callee", {
    get: () => (call.arguments.some(isNewSnapshot) ? refuse() : callee),
    set: (value: t.CallExpression["callee"]) => stopWatching(call, value),
  });
  // This still refuses if a later Jest edits the call in some other way.
  Object.defineProperty(call, READ_BY_PRINTER, {
    configurable: true,
    get: () => (isCalledByJest() ? refuse() : undefined),
  });
}

/** `changed` has each place where the lowered tree differs from the source. */
export function guardSnapshots(file: ParsedFile, changed: Path[]): void {
  const around = new Set<Node>();
  for (const path of changed) {
    for (let outer = path.parent; outer && !around.has(outer.node); outer = outer.parent)
      around.add(outer.node);
  }
  const calls = [...around].filter(isMethodCall);
  calls.forEach(watch);
  guarded.set(file, calls);
}

/** Other plugins may edit the calls freely, since a transform's output never replaces the source. */
export function releaseSnapshots(file: ParsedFile): void {
  for (const call of guarded.get(file) ?? []) stopWatching(call, call.callee);
}
