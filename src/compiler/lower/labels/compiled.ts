// Picks a form for TypeScript that is both checked and run. Each of them keeps every line in place.
import { withWrappers, type Analysis, type LoopInfo, type Path } from "../../analyze";
import { isCaptured } from "../engine/copies";
import type { Form } from "../engine/model";
import { canHoist, hoisted } from "./hoisted";
import { inOrder } from "./in-order";
import { canHoldClauses, inside } from "./inside";

/** As in `user.email` or `table[key]`. */
const isInAccess = (use: Path): boolean =>
  /^(?:Optional)?MemberExpression$/.test(withWrappers(use).parent?.node.type ?? "");

/**
 * A copy has the narrowed type of its variable. But TypeScript forgets what the loop found out about
 * `user.email`, and that `kind` and `payload` came from one object.
 */
function copiesLoseNarrowing({ breakClauses }: LoopInfo): boolean {
  return breakClauses.some(
    ({ copies }) => copies.size > 1 || [...copies.keys()].some(({ uses }) => uses.some(isInAccess)),
  );
}

const breakClausesComeFirst = ({ clauses, breakClauses }: LoopInfo): boolean =>
  breakClauses.every(({ path }, index) => path.node === clauses[index]);

/** A variable that is declared with no value has no type inside a closure. */
const clauseHasClosure = (loop: LoopInfo): boolean =>
  loop.breakClauses.some(({ copies }) =>
    [...copies.values()].flat().some((use) => isCaptured(use, loop)),
  );

export function compiledFormOf(loop: LoopInfo, analysis: Analysis): Form {
  if (!copiesLoseNarrowing(loop)) return inOrder;
  // With no break, the body would merge with the clause behind it, and lose the line between them.
  const allAreReached = loop.breakClauses.every(({ breaks }) => breaks.length > 0);
  if (allAreReached && canHoldClauses(loop) && breakClausesComeFirst(loop)) return inside;
  // Hoisting moves a part of the head before the word `for`.
  const { node } = loop.path;
  const head = node.type === "ForStatement" ? node.init : "left" in node ? node.left : undefined;
  const keepsLines = head?.loc?.end.line === node.loc?.start.line;
  return keepsLines && canHoist(loop, analysis) && !clauseHasClosure(loop)
    ? hoisted(inOrder)
    : inOrder;
}
