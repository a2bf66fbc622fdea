// All that we keep of a file with new syntax. Lowering uses up the tree, so this is taken first.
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

/** A function's body, braces included. No jump leaves it, and no loop is around it. */
export interface Body extends Range {
  /** What stands before it when it is read alone. */
  head: string;
}

export interface Description {
  code: string;
  errors: ParseError[];
  /** It does not parse as it is. */
  isHalfTyped: boolean;
  jumpNames: JumpName[];
  clauses: OutlinedClause[];
  /** Each comes after those around it. */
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

/** Nothing for a plain file. */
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
