// The form for people to read. The loop keeps its shape, and reads from an iterable declared before it.
//
//     const iterator = source[Symbol.iterator]();
//     const steered = { [Symbol.iterator]: () => ({ next() {…}, return() {…} }) };
//     for (const item of steered) <body>
import {
  arrow,
  assign,
  call,
  declare,
  element,
  id,
  method,
  object,
  property,
  returns,
} from "../engine/build";
import type { LoopPlan, SteeredIterator } from "../engine/model";
import {
  advance,
  closing,
  declareNext,
  declareSent,
  forOf,
  returnOf,
  sentTypeOf,
  stepTypeOf,
  storeSent,
  symbol,
  valueOf,
  type Types,
} from "./protocol";

export function named(plan: LoopPlan, types: Types): SteeredIterator {
  const loop = forOf(plan);
  const name = (hint: string, fallback?: string): string => plan.variable(hint, fallback).use();
  const [iterator, next] = [name("iterator", "sourceIterator"), name("next", "nextStep")];
  const steered = name("steered");
  const lastStep = plan.loop.elseClause?.param ? name("lastStep") : undefined;

  return {
    declare() {
      const source = loop.right;
      plan.lowering.tree.set(loop, "right", id(steered));
      const methods = object(
        method("next", [
          ...advance("step", { iterator, next }, plan, types),
          ...(lastStep ? [assign(id(lastStep), id("step"))] : []),
          returns(id("step")),
        ]),
        closing(returnOf(iterator, types), iterator, plan),
      );
      const iterable = object(property(symbol("iterator", plan), arrow(methods)));
      const type = `{ [globalThis.Symbol.iterator](): { next(): ${stepTypeOf(iterator)} } }`;
      return [
        declare("const", id(iterator), call(element(source, symbol("iterator", plan)))),
        ...declareNext({ iterator, next }, plan, types),
        ...declareSent(plan, types),
        ...(lastStep ? [declare("let", types.add(id(lastStep), ": unknown"))] : []),
        declare("const", id(steered), types.add(iterable, ` as ${type}`)),
      ];
    },

    send: (jump, toNext) => storeSent(jump, toNext, sentTypeOf(iterator, types), plan),
    result: () => valueOf(lastStep as string, "result", iterator, types),
  };
}
