// `eval`, a REPL and a do-expression show the value of their last statement. That must not be ours.
import type * as t from "@babel/types";
import { stepsOut, type JumpInfo, type Path } from "../../analyze";
import { contains, isBoundary, rangeOf, statementsOf } from "../../syntax";
import { block, declare, id } from "./build";
import type { Lowering } from "./context";
import type { LoopPlan } from "./plan";

const isModuleSyntax = ({ type }: t.Statement): boolean => /^(?:Import|Export)/.test(type);

/** Whether no later statement is sure to replace the value of this one. */
function isShown(statement: Path, { purpose }: Lowering): boolean {
  for (const { outer, from } of stepsOut(statement)) {
    const { node } = outer;
    if (
      node.type === "Program"
        ? purpose === "run" && !node.body.some(isModuleSyntax)
        : outer.parent?.node.type === "DoExpression"
    ) {
      const last = statementsOf(node).findLast(
        ({ type }) => type === "ExpressionStatement" || type === "LoopWithClauses",
      );
      return (last?.start ?? -1) <= rangeOf(from.node).start;
    }
    if (isBoundary(node)) break;
  }
  return false;
}

/** An `if` has a value of its own, but only if control gets there. */
function alwaysEndsInIf({ loop, lowering, exits, shape }: LoopPlan): boolean {
  const range = rangeOf(loop.statement.node);
  const escapes = ({ path, target }: JumpInfo): boolean =>
    contains(range, rangeOf(path.node)) &&
    !!target &&
    !contains(range, rangeOf(("loop" in target ? target.loop : target).path.node));
  const hasIf = !!loop.emptyClause || (loop.clauses.length > 0 && exits.some(({ flag }) => flag));
  return shape === "flags" && hasIf && !lowering.analysis.jumps.some(escapes);
}

/** Call it before the tree changes. */
export function findShownValues(plan: LoopPlan): void {
  const { loop, lowering } = plan;
  plan.mayShowValue =
    lowering.purpose !== "check" && isShown(loop.statement, lowering) && !alwaysEndsInIf(plan);
}

/** Where they could be shown, turns our assignments into declarations, which have no value. */
export function withoutValues(statements: t.Statement[], plan: LoopPlan): t.Statement[] {
  if (!plan.mayShowValue) return statements;
  return statements.map((statement) =>
    statement.type === "ExpressionStatement"
      ? block([declare("const", id(plan.variable("unused").use()), statement.expression)])
      : statement,
  );
}
