// What the editor features need to know about a file with new syntax. Lowering rewrites the tree in
// place, so these facts are collected just before it.
import type { ParseError } from "../../compiler/errors";
import type { LoweredText } from "../../text";
import { readText } from "../../text/reader";
import {
  forEachChild,
  isFunction,
  isLoop,
  rangeOf,
  type Node,
  type Range,
} from "../../compiler/syntax";
import { clausesOf, type OutlinedClause } from "./clauses";
import { jumpNamesOf, type JumpName } from "./jump-names";

/**
 * A function's body, braces included, with no loop around it. No jump can leave a function, so such
 * a body can be parsed and lowered without the rest of the file.
 */
export interface Body extends Range {
  /** The text to put before the body to parse it alone, such as `async function $()`. */
  head: string;
}

export interface Description {
  code: string;
  errors: ParseError[];
  /** The file has a syntax error. The facts below come from a repaired copy, or are empty. */
  isHalfTyped: boolean;
  jumpNames: JumpName[];
  clauses: OutlinedClause[];
  /** An inner function's body comes after the bodies around it. */
  bodies: Body[];
  /** Missing when no repair gave a tree. */
  lowered: LoweredText | undefined;
}

function bodiesIn(program: Node, isModule: boolean): Body[] {
  const bodies: Body[] = [];
  const pending = [program];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isLoop(node) || node.type === "LoopWithClauses") continue;
    if (isFunction(node) && node.body.type === "BlockStatement") {
      const kind = `${node.async ? "async " : ""}function${node.generator ? "*" : ""}`;
      bodies.push({ ...rangeOf(node.body), head: `${isModule ? "export " : ""}${kind} $()` });
    }
    forEachChild(node, (child) => pending.push(child));
  }
  return bodies;
}

/** Returns undefined for a plain file. */
export function describe(code: string, fileName: string): Description | undefined {
  const reading = readText(fileName, code, {
    purpose: "edit",
    inspect: ({ analysis, isRepaired = false }) => ({
      isHalfTyped: isRepaired,
      jumpNames: jumpNamesOf(analysis),
      clauses: clausesOf(analysis),
      bodies: bodiesIn(analysis.program, analysis.program.sourceType === "module"),
    }),
  });
  if (reading.kind === "plain") return undefined;
  const [errors, lowered] =
    reading.kind === "lowered" ? [[], reading] : [reading.mistakes, reading.bestEffort];
  const withoutTree = { isHalfTyped: true, jumpNames: [], clauses: [], bodies: [] };
  return { code, errors, lowered, ...(lowered?.facts ?? withoutTree) };
}
