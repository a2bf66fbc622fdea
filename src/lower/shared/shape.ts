import type * as t from "@babel/types";
import {
  breaksWithoutClause,
  hasContinueWith,
  isAssigned,
  narrowedProperties,
  narrowsOuterNames,
  stepsOut,
  type BreakClauseInfo,
  type LoopInfo,
  type LoopVariable,
  type Path,
} from "../../analyze";
import { contains, headDeclaration, isBoundary, rangeOf, varsIn } from "../../syntax";
import { canComplete, isEndless } from "./completion";
import type { Lowering } from "./context";

/**
 * - `flags`: a break sets a flag, and an if-chain follows the loop.
 * - `labels`: a break leaves a labelled block, which its clause follows.
 * - `hoisted`: labels, and the loop variables are declared before the loop instead of being copied.
 * - `inLoop`: break clauses stand inside the loop, after its body. That is wrong to run, since the
 *   iterator is still open, but it lets a checker follow the loop variables into the clause.
 */
export type Shape = "flags" | "labels" | "hoisted" | "inLoop";

/** A `var` in a clause cannot stand below a `let` or `const` with its name. */
function redeclaresVariable({ clauses, variables }: LoopInfo): boolean {
  return clauses.flatMap(varsIn).some(({ name }) => variables.some(({ id }) => id.name === name));
}

export const isCopyAssigned = ({ copies }: BreakClauseInfo, variable: LoopVariable): boolean =>
  copies.get(variable)?.some((use) => isAssigned(use) || use.node.name === "eval") ?? false;

/** Whether a use in the loop or its clauses stands in a closure. */
export const isCaptured = (use: Path, { statement }: LoopInfo): boolean =>
  [...stepsOut(use)].some(
    ({ outer }) =>
      outer.depth > statement.depth && (isBoundary(outer.node) || outer.node.type === "ClassBody"),
  );

/** Whether one variable for all iterations would behave as one for each does. */
function canHoist(loop: LoopInfo, { analysis }: Lowering): boolean {
  const { path, clauses, variables, breakClauses } = loop;
  const notSeeing = clauses.filter(({ type }) => type !== "BreakClause").map(rangeOf);
  if ("right" in path.node) notSeeing.push(rangeOf(path.node.right));
  const isSafe = (variable: LoopVariable): boolean =>
    variable.id.name !== "async" &&
    !variable.uses.some(
      (use) =>
        isCaptured(use, loop) ||
        use.node.name === "eval" ||
        (variable.isConstant && isAssigned(use)),
    ) &&
    // With no first value, it would have no type in a closure.
    !(
      "right" in path.node &&
      breakClauses.some(({ copies }) => copies.get(variable)?.some((use) => isCaptured(use, loop)))
    ) &&
    !(variable.isConstant && breakClauses.some((clause) => isCopyAssigned(clause, variable))) &&
    !analysis.names
      .get(variable.id.name)
      ?.some(({ node }) => notSeeing.some((range) => contains(range, rangeOf(node))));
  const isUsing = headDeclaration(path.node)?.kind.endsWith("using");
  return !isUsing && !hasContinueWith(loop) && !redeclaresVariable(loop) && variables.every(isSafe);
}

/** Whether a record, or a variable with the written type, brings all of a break's types to its clause. */
function fitsRecord(clause: BreakClauseInfo): boolean {
  const { copies, breaks, copiesAfterBody, path } = clause;
  const type = (typeOfBinding(clause) as t.TSTypeAnnotation | undefined)?.typeAnnotation;
  if (copies.size === 0 && !path.node.param) return true;
  return (
    breaks.length > 0 &&
    !copiesAfterBody &&
    type?.type !== "TSUnionType" &&
    !breaks.some(({ canBeCancelled }) => canBeCancelled) &&
    ![...copies.keys()].some(
      (variable) => variable.isAssignedByClosure || isCopyAssigned(clause, variable),
    )
  );
}

export const typeOfBinding = ({ path }: BreakClauseInfo): t.Identifier["typeAnnotation"] =>
  (path.node.param as t.Identifier | null)?.typeAnnotation;

/** Flags only where TypeScript is sure to accept them if it accepted the clauses. */
function typedShape(loop: LoopInfo, lowering: Lowering): Shape {
  const { code, labels } = lowering.options;
  const { path, breakClauses, clauses, elseClause, object } = loop;
  const isNarrowed = breakClauses.some(
    (clause) => narrowedProperties(loop, clause, code).length > 0,
  );
  if (isNarrowed) return canHoist(loop, lowering) ? "hoisted" : "labels";
  if (labels || !breakClauses.every(fitsRecord)) return "labels";

  const otherBreaks = breaksWithoutClause(loop).length;
  if (breakClauses.length === 0 && !(elseClause && otherBreaks > 0)) return "flags";
  // To TypeScript an if-chain can be passed by, which a loop that cannot run out does not allow.
  if (isEndless(path.node))
    return clauses.length + otherBreaks === 1 && !object ? "flags" : "labels";
  if (path.node.type === "DoWhileStatement" && !canComplete([path.node.body])) return "labels";
  return narrowsOuterNames(loop, lowering.analysis, code) ? "labels" : "flags";
}

export function shapeOf(loop: LoopInfo, lowering: Lowering): Shape {
  const { purpose, typing, options } = lowering;
  if (purpose !== "check") {
    if (typing === "typescript") return typedShape(loop, lowering);
    return options.labels ? "labels" : "flags";
  }
  const seesVariables = loop.breakClauses.some(
    ({ copies }) => (options.offersVariables ? loop.variables.length : copies.size) > 0,
  );
  return seesVariables && !redeclaresVariable(loop) ? "inLoop" : "labels";
}
