// `eval`, a REPL and a do-expression show the value of their last statement. That must not be ours.
import type * as t from "@babel/types";
import { pathOf, type JumpInfo, type Path } from "../../analyze";
import { contains, isBoundary, rangeOf, statementsOf, type Node } from "../../syntax";
import { block, declare, id } from "./build";
import type { LoopPlan, Lowering } from "./model";

const isModuleSyntax = ({ type }: Node): boolean => /^(?:Import|Export)/.test(type);

/** A file can have thousands of loops at its top level, and each asks the same. */
const shownStarts = new WeakMap<Node, number>();

/** Where the last statement begins that is sure to have a value. A module shows no value at all. */
function shownFrom(list: Node): number {
  let start = shownStarts.get(list);
  if (start !== undefined) return start;
  const statements = statementsOf(list);
  const last = statements.findLast(
    ({ type }) => type === "ExpressionStatement" || type === "LoopWithClauses",
  );
  start = statements.some(isModuleSyntax) ? Infinity : (last?.start ?? -1);
  shownStarts.set(list, start);
  return start;
}

/** Whether no later statement is sure to replace the value of this one. */
function isShown(statement: Path, { style: { showsValuesOf } }: Lowering): boolean {
  for (let from = statement; from.parent; from = from.parent) {
    const { node, parent } = from.parent;
    const isShowing =
      node.type === "Program"
        ? showsValuesOf.includes("Program")
        : showsValuesOf.includes("DoExpression") && parent?.node.type === "DoExpression";
    if (isShowing) return shownFrom(node) <= rangeOf(from.node).start;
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
