// How the value of a break gets to the binding of its clause.
import type * as t from "@babel/types";
import { isAssigned, type BreakClauseInfo, type JumpInfo } from "../../analyze";
import { isAnonymous, varsIn, type Jump, type Node } from "../../syntax";
import { assign, declare, id, indirect, member } from "./build";
import type { Lowering } from "./context";
import { LazyName } from "./names";
import type { Exit, LoopPlan } from "./plan";
import { typeOfBinding } from "./shape";
import { boxed, keepTypes } from "./types";

export function storeValue(
  temporary: string,
  value: t.Expression,
  from: Node,
  { tree, typing, purpose }: Lowering,
): t.Statement {
  // Assigned directly, a function would take the temporary's name, `[]` the type `any[]`, and a
  // linter would ask for destructuring.
  const isEmptyArray =
    typing !== "none" && value.type === "ArrayExpression" && value.elements.length === 0;
  const isDirect = purpose !== "check" && !isAnonymous(value) && !isEmptyArray;
  return assign(tree.origin(id(temporary), "value", from), isDirect ? value : indirect(value));
}

const writtenType = ({ clause }: Exit, { lowering }: LoopPlan): t.Identifier["typeAnnotation"] =>
  clause && lowering.typing !== "none" ? typeOfBinding(clause) : undefined;

const isBoxed = (exit: Exit, plan: LoopPlan): boolean =>
  plan.lowering.purpose === "check" && !writtenType(exit, plan);

const hasValue = ({ breaks }: Exit): boolean => breaks.some(({ value }) => value);

/** For a reader, the binding is declared before the loop and needs no temporary, if its name is free. */
export function adoptBindings({ exits, loop, lowering }: LoopPlan): void {
  if (lowering.purpose !== "read" || lowering.typing !== "none") return;
  for (const exit of exits) {
    const clause = exit.clause?.path.node;
    if (clause?.param?.type !== "Identifier" || clause.param.typeAnnotation) continue;
    const { name } = clause.param;
    const isConstant =
      !lowering.analysis.names.get(name)?.some(isAssigned) &&
      !varsIn(clause).some((id) => id.name === name);
    if (!isConstant || !lowering.names.isPrivateTo(clause, name, loop.statement)) continue;
    exit.holdsBinding = true;
    exit.value = new LazyName(() => name);
    exit.value.use();
  }
}

/** The value of a break, with what TypeScript needs to keep its type. */
export function valueOf({ path }: JumpInfo, exit: Exit, plan: LoopPlan): t.Expression {
  const { lowering } = plan;
  const { value } = path.node as Jump;
  const binding = exit.clause?.path.node.param;
  if (!value) return lowering.undefinedAt(path);
  return binding && lowering.typing !== "none" && !writtenType(exit, plan)
    ? keepTypes(value, binding, path, lowering)
    : value;
}

export function storeBreakValue(jump: JumpInfo, exit: Exit, plan: LoopPlan): t.Statement[] {
  const { lowering } = plan;
  // A break that was overridden on its way out may have left its value behind.
  const mayBeStale = (): boolean =>
    exit.breaks.some(({ value, canBeCancelled }) => value && canBeCancelled);
  const isTyped = (): boolean =>
    !!writtenType(exit, plan) || (lowering.typing !== "none" && hasValue(exit));
  if (!jump.value && !mayBeStale() && !isTyped()) return [];
  const value = valueOf(jump, exit, plan);
  return [
    storeValue(
      exit.value.use(),
      isBoxed(exit, plan) ? boxed(value, lowering.typing) : value,
      jump.path.node,
      lowering,
    ),
  ];
}

export function declareValue(exit: Exit, plan: LoopPlan): t.Statement[] {
  const name = exit.value.ifUsed;
  if (name === undefined) return [];
  const typeAnnotation = writtenType(exit, plan);
  // Behind a flag, TypeScript cannot see that it has been assigned.
  return [
    declare("let", { ...id(typeAnnotation && exit.flag ? `${name}!` : name), typeAnnotation }),
  ];
}

export function receiveValue(exit: Exit, plan: LoopPlan): t.Statement[] {
  const { path } = exit.clause as BreakClauseInfo;
  const name = exit.value.ifUsed;
  if (!path.node.param || exit.holdsBinding) return [];
  if (name === undefined)
    return [declare("const", path.node.param, plan.lowering.undefinedAt(path))];
  return [
    declare(
      "const",
      path.node.param,
      isBoxed(exit, plan) ? indirect(member(id(name), "value")) : id(name),
    ),
  ];
}
