// How the last values of the loop variables get to a break clause.
import type * as t from "@babel/types";
import {
  isAssigned,
  stepsOut,
  type BreakClauseInfo,
  type LoopInfo,
  type LoopVariable,
  type Path,
} from "../../analyze";
import { flatMap, isBoundary, varsIn } from "../../syntax";
import { arrow, assign, call, declare, id } from "./build";
import type { LazyName } from "./names";
import type { Exit, LoopPlan } from "./model";

/** A `var` in a clause cannot stand below a `let` or `const` with its name. */
export function redeclaresVariable({ clauses, variables }: LoopInfo): boolean {
  return clauses.flatMap(varsIn).some(({ name }) => variables.some(({ id }) => id.name === name));
}

export const isCopyAssigned = ({ copies }: BreakClauseInfo, variable: LoopVariable): boolean =>
  copies.get(variable)?.some((use) => isAssigned(use) || use.node.name === "eval") ?? false;

/** Whether a use in the loop or its clauses stands in a closure, or may make one. */
export const isCaptured = (use: Path, { statement }: LoopInfo): boolean =>
  (use.node as t.Identifier).name === "eval" ||
  [...stepsOut(use)].some(
    ({ outer }) =>
      outer.depth > statement.depth && (isBoundary(outer.node) || outer.node.type === "ClassBody"),
  );

export const copyOf = (variable: LoopVariable, { copies }: LoopPlan): string =>
  (copies.get(variable) as LazyName).use();

export function copiedTo({ clause }: Exit, { form, loop }: LoopPlan): LoopVariable[] {
  return loop.variables.filter((variable) => !form.sharesVariables && clause?.copies.has(variable));
}

export function storeCopies(exit: Exit, plan: LoopPlan): t.Statement[] {
  return copiedTo(exit, plan).map((variable) => {
    const current = id(variable.id.name);
    // Only a closure can read a variable after its loop, when the user's own has had its last chance.
    const stored = variable.isAssignedByClosure ? arrow(current) : current;
    return assign(id(copyOf(variable, plan)), stored);
  });
}

/** What stands first in the clause. */
export function receiveCopies(exit: Exit, plan: LoopPlan): t.Statement[] {
  const { tree, style } = plan.lowering;
  const clause = exit.clause as BreakClauseInfo;
  return flatMap(copiedTo(exit, plan), (variable): t.Statement[] => {
    if (plan.functionCopies.includes(variable)) return [];
    const stored = (): t.Identifier => id(copyOf(variable, plan));
    const value = variable.isAssignedByClosure ? call(stored()) : stored();
    if (exit.renamed?.includes(variable))
      return variable.isAssignedByClosure ? [assign(stored(), value)] : [];
    const copy = tree.origin(id(variable.id.name), "variable", variable.id);
    if (variable.isConstant || !isCopyAssigned(clause, variable))
      return [declare("const", copy, value)];
    const inClosure = clause.copies.get(variable)?.some((use) => isCaptured(use, plan.loop));
    return style.typing.declareCopy(copy, value, variable, inClosure === true);
  });
}
