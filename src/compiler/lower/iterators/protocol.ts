// The parts of the iteration protocol that the ways of steering an iterator share.
import type * as t from "@babel/types";
import { childPath, hasSend, type JumpInfo } from "../../analyze";
import type { Jump } from "../../syntax";
import {
  assign,
  block,
  boolean,
  breakTo,
  call,
  compare,
  conditional,
  declare,
  fragment,
  id,
  ifElse,
  isNullish,
  member,
  method,
  object,
  property,
  returns,
} from "../engine/build";
import { canComplete } from "../engine/completion";
import type { LoopPlan } from "../engine/model";

/** Adds TypeScript's syntax to generated code, or leaves the code as it is. */
export interface Types {
  areWritten: boolean;
  /** Puts `suffix`, such as ` as never` or `: unknown`, after a node. */
  add<T extends t.Expression>(node: T, suffix: string): T | t.Identifier;
}

export const NO_TYPES: Types = { areWritten: false, add: (node) => node };

export const WRITTEN_TYPES: Types = {
  areWritten: true,
  add: (node, suffix) => fragment`${node}${suffix}`,
};

export const forOf = ({ loop }: LoopPlan): t.ForOfStatement => loop.path.node as t.ForOfStatement;

/** A built-in such as `Symbol`, even where the user has a variable with its name. */
export function globalAt(name: string, { loop, body, lowering }: LoopPlan): t.Expression {
  const isShadowed = lowering.analysis.scopes.mayBeDeclared(
    name,
    childPath(loop.path, "body", body),
  );
  return isShadowed ? member(id("globalThis"), name) : id(name);
}

export const symbol = (name: "iterator" | "asyncIterator", plan: LoopPlan): t.Expression =>
  member(globalAt("Symbol", plan), name);

/** Then the iterator may insist on a value. Only the first step has none, and a generator drops that. */
export const alwaysSends = ({ loop, body }: LoopPlan): boolean =>
  hasSend(loop) &&
  !loop.object?.members.has("skip") &&
  !canComplete([body]) &&
  !loop.jumps.some(({ target }) => target?.kind === "continue");

/**
 * TypeScript can follow `bind` for any iterator, and `call` not for a union. But on Node 20 a bound
 * function is slow when a loop calls it from two places, as one with `continue send` does.
 */
const bindsNext = (plan: LoopPlan, types: Types): boolean =>
  types.areWritten || !hasSend(plan.loop);

/** The names of the variables that hold an iterator and its `next` method. */
interface Stepper {
  iterator: string;
  next: string;
}

/** The value of `method`, such that "… is not a function" quotes `key` and no variable of ours. */
export const quotedAs = (key: string, method: t.Expression, plan: LoopPlan): t.Expression =>
  plan.lowering.style.hidesNames ? member(object(property(key, method)), key) : method;

export function throwIf(test: t.Expression, message: string, plan: LoopPlan): t.Statement {
  const argument: t.Expression = {
    type: "NewExpression",
    callee: globalAt("TypeError", plan),
    arguments: [{ type: "StringLiteral", value: message }],
    typeArguments: null,
    typeParameters: null,
  };
  return ifElse(test, block([{ type: "ThrowStatement", argument }]));
}

/** A for-of looks `next` up once. */
export function declareNext(
  { iterator, next }: Stepper,
  plan: LoopPlan,
  types: Types,
): t.Statement[] {
  const found = member(id(iterator), "next");
  if (bindsNext(plan, types)) {
    const bound = call(member(quotedAs("next", found, plan), "bind"), id(iterator));
    // Without `strictBindCallApply`, `bind` returns `any`.
    return [declare("const", id(next), types.add(bound, ` as typeof ${iterator}.next`))];
  }
  const declaration = declare("const", id(next), found);
  if (!plan.lowering.style.hidesNames) return [declaration];
  // `quotedAs` would make an object for every step, so check once instead.
  const isNoFunction = compare(
    { type: "UnaryExpression", operator: "typeof", prefix: true, argument: id(next) },
    "!==",
    { type: "StringLiteral", value: "function" },
  );
  return [declaration, throwIf(isNoFunction, "The iterator's next is not a function", plan)];
}

export function declareSent(plan: LoopPlan, types: Types): t.Statement[] {
  if (!hasSend(plan.loop)) return [];
  return [
    declare("let", types.add(id(plan.sent.use()), ": unknown")),
    declare("let", id(plan.hasSent.use()), boolean(false)),
  ];
}

/** Declares `step` as the iterator's next result. `next` gets an argument only after a send. */
export function advance(
  step: string,
  { iterator, next }: Stepper,
  plan: LoopPlan,
  types: Types,
): t.Statement[] {
  const callNext = (...args: t.Expression[]): t.Expression =>
    bindsNext(plan, types)
      ? call(id(next), ...args)
      : call(member(id(next), "call"), id(iterator), ...args);
  if (!hasSend(plan.loop)) return [declare("const", id(step), callNext())];
  const hasSent = plan.hasSent.use();
  const sending = callNext(types.add(id(plan.sent.use()), " as never"));
  return [
    declare("const", id(step), conditional(id(hasSent), sending, callNext())),
    assign(id(hasSent), boolean(false)),
  ];
}

/** The iterator's `return` method, which its type need not mention. */
export function returnOf(iterator: string, { areWritten }: Types): t.Expression {
  const typed = fragment`(${iterator} as unknown as { return?(): unknown })`;
  return member(areWritten ? typed : id(iterator), "return");
}

/** A `return` method that calls `close` on the iterator. A for-of looks it up only when it closes. */
export function closing(close: t.Expression, iterator: string, plan: LoopPlan): t.ObjectMethod {
  const closed = call(member(quotedAs("return", id("close"), plan), "call"), id(iterator));
  return method("return", [
    declare("const", id("close"), close),
    returns(conditional(isNullish("close"), object(property("done", boolean(true))), closed)),
  ]);
}

export const stepTypeOf = (iterator: string): string =>
  `globalThis.ReturnType<typeof ${iterator}.next>`;

/** The value in a step. A test of `done` would narrow its type only under `strictNullChecks`. */
export function valueOf(
  step: string,
  kind: "item" | "result",
  iterator: string,
  types: Types,
): t.Expression {
  const other = kind === "item" ? "{ done: true }" : "{ done?: false }";
  const typed = fragment`(${step} as globalThis.Exclude<${stepTypeOf(iterator)}, ${other}>)`;
  return member(types.areWritten ? typed : id(step), "value");
}

export const sentTypeOf = (iterator: string, { areWritten }: Types): string | undefined =>
  areWritten
    ? `globalThis.Exclude<globalThis.Parameters<typeof ${iterator}.next>, []>[0]`
    : undefined;

/** `sentType` is the type that the iterator takes. */
export function storeSent(
  jump: JumpInfo,
  next: () => t.Statement,
  sentType: string | undefined,
  plan: LoopPlan,
): t.Statement[] {
  const { tree, style } = plan.lowering;
  const value = style.typing.assignable((jump.path.node as Jump).value as t.Expression);
  const isOperand = /^(?:Identifier|\w+Literal|(?:Call|Member)Expression)$/.test(value.type);
  const store = assign(
    tree.origin(id(plan.sent.use()), "value", jump.path.node),
    sentType ? fragment`${isOperand ? value : fragment`(${value})`} satisfies ${sentType}` : value,
  );
  // A send that can be cancelled counts only once it has left the body.
  return jump.canBeCancelled
    ? [store, breakTo(plan.sendLabel.use())]
    : [store, assign(id(plan.hasSent.use()), boolean(true)), next()];
}
