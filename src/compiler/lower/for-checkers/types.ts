// Types that make TypeScript take a value exactly as `const BINDING = VALUE` would.
import type * as t from "@babel/types";
import { isAnonymous } from "../../syntax";
import { call, declare, fragment, id, indirect, member, number } from "../engine/build";
import type { Typing } from "../engine/model";
import { writtenType } from "../engine/values";
import { keepTypes, typed, TYPESCRIPT, type Dialect } from "../styles/typescript";

export const JSDOC: Dialect = {
  cast: (value, type) => fragment`/** @type {${type}} */ (${value})`,
  satisfies: (value, type) => fragment`/** @satisfies {${type}} */ (${value})`,
  // TypeScript 7 does not find a `@typedef` in a loop's body.
  alias: (name, variable) => ({
    declaration: declare("const", id(name), id(variable)),
    type: `typeof ${name}`,
  }),
};

/** A call of a function that has a type and nothing else. It declares no name that could be seen. */
export function callTyped(type: string, argument: t.Expression, { cast }: Dialect): t.Expression {
  return call(fragment`(${cast(cast(number(0), "any"), type)})`, argument);
}

/** A variable widens a literal. This box does not, since `T` is at the top of its return type. */
const BOX = "<T, Box = true>(value: T) => Box extends true ? { value: T } : T";

/** `box` wraps a value in `{ value }`, with a call that has the type `BOX`. */
const boxedTyping = (dialect: Dialect, box: (value: t.Expression) => t.Expression): Typing => ({
  ...typed(dialect),
  // Assigned directly, a member would make a linter ask for destructuring.
  assignable: indirect,
  declareValue: (name, { clause }) =>
    declare("let", { ...id(name), typeAnnotation: writtenType(clause) }),
  pack(value, { path }, { clause }, { lowering }) {
    const binding = clause?.path.node.param;
    if (writtenType(clause)) return value;
    const kept = binding ? keepTypes(value, binding, path, lowering.tree, dialect) : value;
    // An asserted type never widens, and as an argument the assertion would seem needless to a linter.
    const isAsserted = kept.type === "TSAsExpression" || kept.type === "TSTypeAssertion";
    return isAsserted && !isAnonymous(kept) ? fragment`{ value: ${kept} }` : box(kept);
  },
  unpack: (temporary, { clause }) =>
    writtenType(clause) ? temporary : indirect(member(temporary, "value")),
});

export const checkedTyping = (dialect: Dialect): Typing =>
  boxedTyping(dialect, (value) => callTyped(BOX, value, dialect));

/** The same types, from a function that can really be called. */
export const compiledTyping: Typing = boxedTyping(TYPESCRIPT, (value) =>
  call(fragment`(((value: unknown) => ({ value })) as ${BOX})`, value),
);
