// Calls `next` in a `while` loop, which is nearly as fast as code written by hand.
//
//     const iterator = source[Symbol.iterator]();
//     const next = iterator.next.bind(iterator);
//     for (const _ of closer) {
//       while (true) { const step = next(); if (step.done) break; const item = step.value; <body> }
//       break;
//     }
//
// The for-of around it runs once, and is there to close the iterator. It does the work of a `try` with
// `catch` and `finally`, but the engine decides which error wins, and no error is thrown a second time
// from our code. React Compiler also skips a function that has a `finally`.
import type * as t from "@babel/types";
import {
  arrow,
  assign,
  block,
  boolean,
  breakTo,
  call,
  compare,
  conditional,
  declare,
  element,
  id,
  ifElse,
  member,
  object,
  property,
} from "../engine/build";
import { bindItem } from "../engine/head";
import type { LoopPlan, SteeredIterator } from "../engine/model";
import {
  advance,
  closing,
  declareNext,
  declareSent,
  forOf,
  globalAt,
  returnOf,
  sentTypeOf,
  storeSent,
  symbol,
  throwIf,
  valueOf,
  type Types,
} from "./protocol";

/** An endless iterable that passes `return` on to the iterator, while `isOpen` is true. */
function closerOf(iterator: string, isOpen: string, plan: LoopPlan, types: Types): t.Expression {
  const methods = object(
    property("next", arrow(object(property("done", boolean(false))))),
    closing(
      conditional(id(isOpen), returnOf(iterator, types), { type: "NullLiteral" }),
      iterator,
      plan,
    ),
  );
  const closer = object(property(symbol("iterator", plan), arrow(methods)));
  return types.add(closer, " as unknown as globalThis.Iterable<unknown>");
}

/** Nearly every step has `done: false`, and so is spared the slower test. */
function throwUnlessObject(step: string, done: string, plan: LoopPlan): t.Statement {
  const test: t.Expression = {
    type: "LogicalExpression",
    operator: "&&",
    left: compare(id(done), "!==", boolean(false)),
    right: compare(call(globalAt("Object", plan), id(step)), "!==", id(step)),
  };
  return throwIf(test, "Iterator result is not an object", plan);
}

/** Whether binding an item to this cannot throw. */
const isPlainVariable = (left: t.ForOfStatement["left"]): boolean =>
  left.type === "VariableDeclaration" &&
  (left.kind === "const" || left.kind === "let") &&
  left.declarations[0]?.id.type === "Identifier";

export function stepped(plan: LoopPlan, types: Types): SteeredIterator {
  const { lowering } = plan;
  const loop = forOf(plan);
  const name = (hint: string, fallback?: string): string => plan.variable(hint, fallback).use();
  const [iterator, next] = [name("iterator", "sourceIterator"), name("next", "nextStep")];
  const [isOpen, closer] = [name("isOpen", "mustClose"), name("closer")];
  const lastStep = plan.loop.elseClause?.param ? name("lastStep") : undefined;

  return {
    declare: () => [
      declare("const", id(iterator), call(element(loop.right, symbol("iterator", plan)))),
      ...declareNext({ iterator, next }, plan, types),
      ...declareSent(plan, types),
      ...(lastStep ? [declare("let", types.add(id(lastStep), ": unknown"))] : []),
      declare("let", id(isOpen), boolean(false)),
      declare("const", id(closer), closerOf(iterator, isOpen, plan, types)),
    ],

    // An iterator is not closed when it ends or fails by itself. It is when the head's pattern fails.
    takeItem() {
      const [step, done] = [name("step", "iteration"), name("done", "isDone")];
      const value = valueOf(step, "item", iterator, types);
      const item = isPlainVariable(loop.left) ? undefined : name("item", "stepValue");
      return [
        assign(id(isOpen), boolean(false)),
        ...advance(step, { iterator, next }, plan, types),
        declare("const", id(done), member(id(step), "done")),
        throwUnlessObject(step, done, plan),
        ifElse(id(done), block([...(lastStep ? [assign(id(lastStep), id(step))] : []), breakTo()])),
        ...(item ? [declare("const", id(item), value)] : bindItem(loop.left, value, lowering)),
        assign(id(isOpen), boolean(true)),
        ...(item ? bindItem(loop.left, id(item), lowering) : []),
      ];
    },

    replaceLoop(withLabels) {
      const { body, loc } = loop;
      const steps = withLabels({ type: "WhileStatement", test: boolean(true), body, loc });
      return {
        type: "ForOfStatement",
        await: false,
        left: declare("const", id(name("_"))),
        right: id(closer),
        body: block([steps, breakTo()]),
      };
    },

    send: (jump, toNext) => storeSent(jump, toNext, sentTypeOf(iterator, types), plan),
    result: () => valueOf(lastStep as string, "result", iterator, types),
  };
}
