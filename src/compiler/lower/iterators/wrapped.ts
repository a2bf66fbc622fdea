// The loop keeps its head, and reads from a wrapper that passes values in and keeps the last step. So
// the engine does all else that a for-of does, such as `for await` over a plain iterable.
//
//     for await (const item of ((items) => { …; return { next() {…}, return() {…} }; })(source)) <body>
import type * as t from "@babel/types";
import {
  arrow,
  assign,
  assignment,
  block,
  call,
  conditional,
  declare,
  element,
  fragment,
  id,
  isNullish,
  member,
  method,
  object,
  property,
  returns,
} from "../engine/build";
import type { LoopPlan, SteeredIterator } from "../engine/model";
import {
  advance,
  alwaysSends,
  closing,
  declareNext,
  declareSent,
  forOf,
  globalAt,
  quotedAs,
  storeSent,
  symbol,
  type Types,
} from "./protocol";

const TYPE_ARGUMENTS = {
  item: "infer T, unknown, never",
  result: "unknown, infer T, never",
  sent: "unknown, unknown, infer T",
};

/** One of the three types that the iterator of `variable` has. If the variable is `any`, so is this. */
function typeFrom(variable: string, which: keyof typeof TYPE_ARGUMENTS, plan: LoopPlan): string {
  const iterable = (key: string, type: string): string =>
    `{ [globalThis.Symbol.${key}](): globalThis.${type}<${TYPE_ARGUMENTS[which]}> }`;
  const orAsync = forOf(plan).await ? ` | ${iterable("asyncIterator", "AsyncIterator")}` : "";
  return `typeof ${variable} extends ${iterable("iterator", "Iterator")}${orAsync} ? T : typeof ${variable}`;
}

/** None of the user's code stands in this function, so its own variables can have any name. */
function wrapperOf(lastStep: string | undefined, plan: LoopPlan, types: Types): t.Expression {
  const isAsync = forOf(plan).await;
  const stepper = { iterator: "iterator", next: "next" };
  // With `Object`, the error for a source that is not iterable does not quote our parameter.
  const methodOfItems = (key: "iterator" | "asyncIterator"): t.Expression =>
    element(call(globalAt("Object", plan), id("items")), symbol(key, plan));
  const byProtocol = (sync: t.Expression, async: t.Expression): t.Expression =>
    isAsync ? conditional(isNullish("open"), sync, async) : sync;

  // A step is awaited by the loop and again by `else as`, and a thenable must be asked only once.
  const settled = call(member(globalAt("Promise", plan), "resolve"), id("step"));
  const next = method("next", [
    ...advance("step", stepper, plan, types),
    ...(lastStep ? [assign(id(lastStep), byProtocol(id("step"), settled))] : []),
    returns(id(lastStep ?? "step")),
  ]);
  const methods = object(next, closing(member(id("iterator"), "return"), "iterator", plan));
  const key = byProtocol(symbol("iterator", plan), symbol("asyncIterator", plan));
  const type = alwaysSends(plan)
    ? `globalThis.${isAsync ? "Async" : ""}Iterable<${typeFrom("items", "item", plan)}>`
    : "typeof items";

  const opened = call(member(quotedAs("asyncIterator", id("open"), plan), "call"), id("items"));
  const body = block([
    ...(isAsync ? [declare("const", id("open"), methodOfItems("asyncIterator"))] : []),
    declare("const", id("iterator"), byProtocol(call(methodOfItems("iterator")), opened)),
    ...declareNext(stepper, plan, types),
    returns(types.add(object(property(key, arrow(methods))), ` as unknown as ${type}`)),
  ]);
  return arrow(body, "items");
}

export function wrapped(plan: LoopPlan, types: Types): SteeredIterator {
  const { tree, style } = plan.lowering;
  const loop = forOf(plan);
  const lastStep = plan.loop.elseClause?.param ? plan.variable("lastStep").use() : undefined;
  // The source gets a variable only so that types can refer to it.
  const source = types.areWritten ? plan.source.use() : undefined;
  const awaited = (argument: t.Expression): t.Expression =>
    loop.await ? { type: "AwaitExpression", argument } : argument;

  return {
    declare() {
      const items = source
        ? assignment(id(source), style.typing.assignable(loop.right))
        : loop.right;
      tree.set(loop, "right", call(wrapperOf(lastStep, plan, types), items));
      return [
        ...(source ? [declare("let", id(source))] : []),
        ...declareSent(plan, types),
        ...(lastStep ? [declare("let", types.add(id(lastStep), ": unknown"))] : []),
      ];
    },

    send: (jump, next) =>
      storeSent(jump, next, source && `(${typeFrom(source, "sent", plan)})`, plan),

    result() {
      const step = awaited(id(lastStep as string));
      const typed = source
        ? fragment`(${step} as { value: ${typeFrom(source, "result", plan)} })`
        : step;
      return awaited(member(typed, "value"));
    },
  };
}
