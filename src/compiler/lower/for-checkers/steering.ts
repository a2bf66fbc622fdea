// A checker sees no bookkeeping, which would count as a use of the loop object.
import type * as t from "@babel/types";
import { MEMBERS } from "../../analyze";
import type { Jump } from "../../syntax";
import {
  assignment,
  call,
  declare,
  fragment,
  id,
  indirect,
  labelled,
  member,
  run,
} from "../engine/build";
import { wholeObject } from "../engine/loop-object";
import type { LoopPlan, SteeredIterator, Steering } from "../engine/model";
import { alwaysSends, forOf } from "../iterators";
import { dottedName, type Dialect } from "../styles/typescript";
import { callTyped } from "./types";

/** The type of a function with one overload for each protocol that the loop may use, and one more. */
function overloads(
  plan: LoopPlan,
  signature: (protocol: string, prefix: string) => string,
  fallback: string,
): string {
  const async = forOf(plan).await
    ? `${signature("[globalThis.Symbol.asyncIterator]", "Async")}; `
    : "";
  return `{ ${async}${signature("[globalThis.Symbol.iterator]", "")}; ${fallback} }`;
}

/** The `next` method of the source's own iterator. */
function nextMethod(plan: LoopPlan, dialect: Dialect): t.Expression {
  const source = id(plan.source.use());
  if (!forOf(plan).await) return fragment`${source}[globalThis.Symbol.iterator]().next`;
  const open = (protocol: string): string => `<I>(source: { ${protocol}(): I }): I`;
  return member(callTyped(overloads(plan, open, "<S>(source: S): any"), source, dialect), "next");
}

const checkedIterator = (plan: LoopPlan, dialect: Dialect): SteeredIterator => ({
  /** The loop reads the user's own expression, so that all that is wrong with it is reported. */
  declare() {
    const { tree } = plan.lowering;
    const loop = forOf(plan);
    const [source, name] = [plan.source.use(), dottedName(loop.right)];
    let items = name
      ? loop.right
      : assignment(tree.origin(id(source), "value", loop.right), indirect(loop.right));
    if (alwaysSends(plan)) {
      const signature = (protocol: string, prefix: string): string =>
        `<T>(source: { ${protocol}(): globalThis.${prefix}Iterator<T, any, any> }): globalThis.${prefix}Iterable<T>`;
      const type = overloads(plan, signature, "<S>(source: S): S");
      items = tree.origin(callTyped(type, items, dialect), "value", loop.right);
    }
    if (items !== loop.right) tree.set(loop, "right", items);
    return [name ? declare("const", id(source), id(name)) : declare("let", id(source))];
  },

  send(jump, next) {
    const sent = call(nextMethod(plan, dialect), (jump.path.node as Jump).value as t.Expression);
    return [run(sent), next()];
  },

  result() {
    const awaited = (type: string): string =>
      forOf(plan).await ? `globalThis.Awaited<${type}>` : type;
    const last = `globalThis.Exclude<${awaited("Step")}, { done?: false }>`;
    const result = awaited(`(${last} & { value?: unknown })["value"]`);
    return callTyped(`<Step>(step: Step) => ${result}`, call(nextMethod(plan, dialect)), dialect);
  },
});

export const checkedSteering = (dialect: Dialect): Steering => ({
  objectOf(loop, info, lowering) {
    const { name } = info.id;
    const whole = { ...info, members: new Set(MEMBERS), isShadowed: false };
    const object = wholeObject(loop, whole, lowering);
    const uses = loop.jumps.some(({ label }) => label?.name === name) ? [run(id(name))] : [];
    return {
      ...object,
      tracks: () => false,
      declarations: () => [...object.declarations(), ...uses],
    };
  },
  // A linter judges the user's block as written, and with a label it is not a needless one.
  before: (prefix, body, plan) => [
    ...prefix,
    body.type === "BlockStatement" ? labelled(plan.label("block").use(), body) : body,
  ],
  enter: () => [],
  iteratorOf: (plan) => checkedIterator(plan, dialect),
});
