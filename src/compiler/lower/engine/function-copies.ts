// At the last step of a `return`, V8's debugger shows only the variables of the function's own scope.
// So where a break clause returns, the copy of a loop variable is declared in that scope if it can be.
import type * as t from "@babel/types";
import type { LoopVariable } from "../../analyze";
import { isFunction, rangeOf, wordsOf, type Clause, type Range } from "../../syntax";
import { declare, id } from "./build";
import { copiedTo, copyOf, isCopyAssigned, redeclaresVariable } from "./copies";
import type { LoopPlan } from "./model";

/** Generated code elsewhere in the function may need one of these, such as `Symbol`. */
const MAY_BE_BUILT_IN = /^(?:[A-Z]|(?:arguments|globalThis|undefined)$)/;

/** The text of the function around the loop, less the parts that are in the loop variables' scope. */
function textOutsideScope(owner: Range, { loop, lowering }: LoopPlan): string {
  const { start, end } = rangeOf(loop.statement.node);
  const others = loop.clauses.filter(({ type }) => type !== "BreakClause").map(rangeOf);
  return [{ start: owner.start, end: start }, ...others, { start: end, end: owner.end }]
    .map((range) => lowering.code.slice(range.start, range.end))
    .join(" ");
}

/** It searches text, which is quick. A false hit only leaves the copy in its clause. */
function variablesForFunction(plan: LoopPlan): LoopVariable[] {
  const { loop, exits, lowering } = plan;
  const owner = loop.statement.parent?.parent?.node;
  if (!lowering.style.hidesNames || !owner || !isFunction(owner)) return [];
  // There preset-env confuses two variables that have one name.
  if (owner.async || owner.generator) return [];
  const returns = loop.breakClauses.some(({ path }) => {
    const { start, end } = rangeOf(path.node);
    return lowering.code.slice(start, end).includes("return");
  });
  if (!returns || redeclaresVariable(loop)) return [];
  const outside = textOutsideScope(rangeOf(owner), plan);
  // These can use a name without spelling it: `eval`, an escape, and JSX with its factory.
  if (/eval|\\u|<[\w>]/.test(outside)) return [];
  const words = new Set(wordsOf(outside));
  return loop.variables.filter(
    (variable) =>
      !variable.isAssignedByClosure &&
      !words.has(variable.id.name) &&
      !MAY_BE_BUILT_IN.test(variable.id.name) &&
      !lowering.analysis.scopes.resolve(variable.id.name, loop.statement) &&
      exits.some((exit) => copiedTo(exit, plan).includes(variable)) &&
      !loop.breakClauses.some((clause) => isCopyAssigned(clause, variable)),
  );
}

/** To stand between the loop and its clauses. Call it before the clauses are lowered. */
export function declareFunctionCopies(plan: LoopPlan): t.Statement[] {
  plan.functionCopies = variablesForFunction(plan);
  return plan.functionCopies.map((variable) => {
    // A debugger shows this step at the first clause, and not back at the loop's head.
    const clause = plan.loop.clauses[0] as Clause;
    const declaration = declare("const", id(variable.id.name), id(copyOf(variable, plan)));
    declaration.loc = clause.loc && { ...clause.loc, end: clause.loc.start };
    return plan.lowering.tree.origin(declaration, "step", clause);
  });
}
