// With no types to keep, a clause can read our temporaries directly.
import type * as t from "@babel/types";
import {
  boundaryOf,
  isAssigned,
  isInside,
  withWrappers,
  type LoopVariable,
  type Name,
  type Path,
} from "../../analyze";
import { isAnonymous, varsIn } from "../../syntax";
import { declare, id, indirect } from "../engine/build";
import { copiedTo, copyOf } from "../engine/copies";
import { LazyName } from "../engine/names";
import type { Exit, LoopPlan, Typing } from "../engine/model";

/** The binding is declared before the loop and needs no temporary, if its name is free. */
function adoptBinding(exit: Exit, { loop, lowering }: LoopPlan): void {
  const clause = exit.clause?.path.node;
  if (clause?.param?.type !== "Identifier" || clause.param.typeAnnotation) return;
  const { name } = clause.param;
  exit.holdsBinding =
    lowering.style.naming.isPrivateTo(clause, name, loop.statement) &&
    !lowering.analysis.names.get(name)?.some(isAssigned) &&
    !lowering.analysis.scopes.mayBeHoisted(name) &&
    !varsIn(clause).some((id) => id.name === name);
  if (exit.holdsBinding) (exit.value = new LazyName(() => name)).use();
}

/** Whether this use of a loop variable would do the same under another name. */
function canRename(use: Path<Name>, variable: LoopVariable): boolean {
  const { type, name } = use.node;
  // `{ __proto__ }` makes a property, and `{ __proto__: last }` would set the prototype.
  if (type !== "Identifier" || name === "eval" || name === "__proto__") return false;
  if (isInside(use, "WithStatement")) return false;
  if (!isAssigned(use)) return true;
  const { right } = withWrappers(use).parent?.node as Partial<t.AssignmentExpression>;
  return !variable.isConstant && !(right && isAnonymous(right));
}

/** preset-env confuses a copy with an outer variable of the same name, in a generator or async function. */
function copyWouldBeConfused({ id }: LoopVariable, { loop, lowering }: LoopPlan): boolean {
  const { async, generator } = boundaryOf(loop.path).node as Partial<t.Function>;
  return !!(async || generator) && !!lowering.analysis.scopes.resolve(id.name, loop.statement);
}

/**
 * In ejected code, a second variable with the loop variable's name would be one more line. Other code
 * keeps that name if it can, for a debugger to evaluate.
 */
function renameCopies(exit: Exit, plan: LoopPlan): void {
  const { analysis, style, tree } = plan.lowering;
  exit.renamed = [];
  for (const variable of copiedTo(exit, plan)) {
    const uses = exit.clause?.copies.get(variable) ?? [];
    if (style.hidesNames && !copyWouldBeConfused(variable, plan)) continue;
    if (analysis.scopes.mayBeHoisted(variable.id.name)) continue;
    if (!uses.every((use) => canRename(use, variable))) continue;
    exit.renamed.push(variable);
    for (const use of uses) tree.rename(use as Path<t.Identifier>, copyOf(variable, plan));
  }
}

export const untyped: Typing = {
  prepare(exit, plan) {
    adoptBinding(exit, plan);
    renameCopies(exit, plan);
  },
  // Assigned directly, a function would take the temporary's name.
  assignable: (value) => (isAnonymous(value) ? indirect(value) : value),
  pack: (value) => value,
  unpack: (temporary) => temporary,
  declareValue: (name) => declare("let", id(name)),
  declareCopy: (copy, value) => [declare("let", copy, value)],
  item: ({ item }) => ({ declarations: [], item: id(item.use()) }),
};
