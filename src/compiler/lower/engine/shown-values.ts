// `eval`, a REPL and a do-expression show the value of their last statement. That must not be ours.
import type * as t from "@babel/types";
import { pathOf, stepsOut, type JumpInfo, type Path } from "../../analyze";
import { contains, isBoundary, rangeOf, statementsOf } from "../../syntax";
import { block, declare, id } from "./build";
import type { LoopPlan, Lowering } from "./model";

const isModuleSyntax = ({ type }: t.Statement): boolean => /^(?:Import|Export)/.test(type);

/** Whether no later statement is sure to replace the value of this one. */
function isShown(statement: Path, { style: { showsValuesOf } }: Lowering): boolean {
  for (const { outer, from } of stepsOut(statement)) {
    const { node } = outer;
    const isShowing =
      node.type === "Program"
        ? showsValuesOf.includes("Program") && !node.body.some(isModuleSyntax)
        : showsValuesOf.includes("DoExpression") && outer.parent?.node.type === "DoExpression";
    if (isShowing) {
      const last = statementsOf(node).findLast(
        ({ type }) => type === "ExpressionStatement" || type === "LoopWithClauses",
      );
      return (last?.start ?? -1) <= rangeOf(from.node).start;
    }
    if (isBoundary(node)) break;
  }
  return false;
}

/** Call it before the tree changes. */
export function mayShowValue(plan: LoopPlan): boolean {
  const { loop, form, lowering } = plan;
  if (!isShown(loop.statement, lowering)) return false;
  // An `if` has a value of its own, but only if control gets there.
  const isInLoop = ({ node }: Path): boolean =>
    contains(rangeOf(loop.statement.node), rangeOf(node));
  const escapes = ({ path, target }: JumpInfo): boolean =>
    isInLoop(path) && !!target && !isInLoop(pathOf(target));
  return !form.endsInIf?.(plan) || lowering.analysis.jumps.some(escapes);
}

/** Where they could be shown, turns our assignments into declarations, which have no value. */
export function withoutValues(statements: t.Statement[], plan: LoopPlan): t.Statement[] {
  if (!plan.mayShowValue) return statements;
  return statements.map((statement) =>
    statement.type === "ExpressionStatement" && statement.start == null
      ? block([declare("const", id(plan.variable("unused").use()), statement.expression)])
      : statement,
  );
}
