// Finds the calls that a framework misses because it cannot parse the script that they are in.
import type * as t from "@babel/types";
import { forEachNode } from "../../compiler/syntax";
import { readText } from "../../text/reader";

interface NamedCall {
  /** For a function that is imported under another name, the name that its module gives it. */
  name: string;
  call: t.CallExpression;
}

function callsIn(program: t.Program): NamedCall[] {
  const importedAs = new Map<string, string>();
  const calls: NamedCall[] = [];
  forEachNode(program, (node) => {
    if (node.type === "ImportSpecifier" && node.imported.type === "Identifier")
      importedAs.set(node.local.name, node.imported.name);
    if (node.type === "CallExpression" && node.callee.type === "Identifier")
      calls.push({ name: node.callee.name, call: node });
  });
  return calls.map(({ name, call }) => ({ name: importedAs.get(name) ?? name, call }));
}

/** A framework parses each script of a component alone, so a plain script beside one with clauses is left out. */
export function callsBesideClauses(file: string, code: string): NamedCall[] {
  const scripts: NamedCall[][] = [];
  readText(file, code, {
    purpose: "run",
    inspect: ({ analysis }) => scripts.push(callsIn(analysis.program)),
  });
  return scripts.flat();
}
