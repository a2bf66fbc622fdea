// How the last values of the loop variables get to a break clause.
import type * as t from "@babel/types";
import {
  isAssigned,
  isInside,
  narrowedProperties,
  withWrappers,
  type BreakClauseInfo,
  type LoopVariable,
  type Name,
  type Path,
} from "../../analyze";
import { headDeclaration, isAnonymous } from "../../syntax";
import { arrow, assign, call, declare, fragment, id } from "./build";
import type { LazyName } from "./names";
import type { Exit, LoopPlan } from "./plan";
import { isCaptured, isCopyAssigned } from "./shape";

const copyOf = (variable: LoopVariable, { copies }: LoopPlan): string =>
  (copies.get(variable) as LazyName).use();

/** None where the clause sees the variables themselves. */
export function copiedTo({ clause }: Exit, { shape, loop }: LoopPlan): LoopVariable[] {
  if (shape === "inLoop" || shape === "hoisted") return [];
  return loop.variables.filter((variable) => clause?.copies.has(variable));
}

/** `user as typeof user & { email: typeof user.email }`, which keeps what is known of `user.email`. */
function withNarrowedProperties(
  { id: { name } }: LoopVariable,
  clause: BreakClauseInfo,
  { loop, lowering }: LoopPlan,
): t.Expression {
  const types = narrowedProperties(loop, clause, lowering.options.code)
    .filter(({ names, isAlwaysThere }) => names[0] === name && isAlwaysThere)
    .map(({ names }) =>
      names.slice(1).reduceRight((type, key) => `{ ${key}: ${type} }`, `typeof ${names.join(".")}`),
    );
  return types.length > 0 ? fragment`${name} as typeof ${name} & ${types.join(" & ")}` : id(name);
}

export function storeCopies(exit: Exit, plan: LoopPlan): t.Statement[] {
  return copiedTo(exit, plan).map((variable) => {
    const current =
      plan.lowering.typing === "typescript"
        ? withNarrowedProperties(variable, exit.clause as BreakClauseInfo, plan)
        : id(variable.id.name);
    // Only a closure can read a variable after its loop, when the user's own has had its last chance.
    return assign(
      id(copyOf(variable, plan)),
      variable.isAssignedByClosure ? arrow(current) : current,
    );
  });
}

/** Whether this use of a loop variable would do the same under another name. */
function canRename(use: Path<Name>, variable: LoopVariable): boolean {
  if (use.node.type !== "Identifier" || use.node.name === "eval" || isInside(use, "WithStatement"))
    return false;
  if (!isAssigned(use)) return true;
  const { right } = withWrappers(use).parent?.node as Partial<t.AssignmentExpression>;
  return !variable.isConstant && !(right && isAnonymous(right));
}

/**
 * The clause reads the temporary itself where it can. A second variable with the loop variable's
 * name would be one more line, and preset-env confuses the two in a generator.
 */
function isRenamed(variable: LoopVariable, { clause }: Exit, { lowering }: LoopPlan): boolean {
  return (
    lowering.typing === "none" &&
    !!clause?.copies.get(variable)?.every((use) => canRename(use, variable))
  );
}

export function renameCopies(plan: LoopPlan): void {
  for (const exit of plan.exits) {
    const variables = copiedTo(exit, plan).filter((variable) => isRenamed(variable, exit, plan));
    exit.renamed = variables;
    for (const variable of variables) {
      for (const use of exit.clause?.copies.get(variable) ?? [])
        plan.lowering.tree.rename(use as Path<t.Identifier>, copyOf(variable, plan));
    }
  }
}

/** What stands first in the clause. */
export function receiveCopies(exit: Exit, plan: LoopPlan): t.Statement[] {
  const { tree, typing } = plan.lowering;
  return copiedTo(exit, plan).flatMap((variable) => {
    const stored = (): t.Identifier => id(copyOf(variable, plan));
    const value = variable.isAssignedByClosure ? call(stored()) : stored();
    if (exit.renamed?.includes(variable))
      return variable.isAssignedByClosure ? assign(stored(), value) : [];
    const copy = tree.origin(id(variable.id.name), "variable", variable.id);
    if (variable.isConstant || !isCopyAssigned(exit.clause as BreakClauseInfo, variable))
      return declare("const", copy, value);
    const { typeAnnotation } = variable.id;
    if (typing === "typescript" && typeAnnotation)
      return declare("let", Object.assign(copy, { typeAnnotation }), value);
    // With a first value it gets that value's type, which may be narrower than the variable's.
    // Without one it has no type in a closure.
    const takesFirstValue =
      typing === "none" ||
      exit.clause?.copies.get(variable)?.some((use) => isCaptured(use, plan.loop));
    return takesFirstValue
      ? declare("let", copy, value)
      : [declare("let", copy), assign(id(copy.name), value)];
  });
}

/** Takes the declaration out of the loop's head, and returns what is to stand before the loop. */
export function hoistVariables({ loop, lowering: { tree } }: LoopPlan): t.Statement[] {
  const { node } = loop.path;
  const head = headDeclaration(node) as t.VariableDeclaration;
  if (node.type === "ForStatement") {
    tree.set(node, "init", fragment``);
    return [head];
  }
  tree.set(node, "left", (head.declarations[0] as t.VariableDeclarator).id);
  return loop.variables.map(({ id: { name } }) => declare("let", id(name)));
}
