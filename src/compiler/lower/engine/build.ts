// Builds generated nodes. They have no `start`, which is how they are told from the user's.
//
// Most of them get a `loc` later (see positions.ts). The nodes that every loop needs start with an empty
// one, because V8 takes much longer to add a field to an object than to fill one in.
import type * as t from "@babel/types";
import type { Node } from "../../syntax";

export const id = (name: string): t.Identifier => ({ type: "Identifier", name, loc: null });

export const boolean = (value: boolean): t.BooleanLiteral => ({
  type: "BooleanLiteral",
  value,
  loc: null,
});

export function number(value: number): t.Expression {
  return value < 0
    ? { type: "UnaryExpression", operator: "-", prefix: true, argument: number(-value) }
    : { type: "NumericLiteral", value };
}

/** `undefined` can be shadowed. */
export const voidZero = (): t.Expression => ({
  type: "UnaryExpression",
  operator: "void",
  prefix: true,
  argument: number(0),
});

export function member(object: t.Expression, property: string): t.MemberExpression {
  return { type: "MemberExpression", object, property: id(property), computed: false };
}

export function element(object: t.Expression, property: t.Expression): t.MemberExpression {
  return { type: "MemberExpression", object, property, computed: true };
}

export function call(callee: t.Expression, ...args: t.Expression[]): t.Expression {
  return { type: "CallExpression", callee, arguments: args };
}

export function arrow(body: t.Expression | t.BlockStatement, ...params: string[]): t.Expression {
  const expression = body.type !== "BlockStatement";
  return {
    type: "ArrowFunctionExpression",
    params: params.map(id),
    body,
    expression,
    async: false,
  };
}

/** A key that is not a string is computed. */
export function property(key: string | t.Expression, value: t.Expression): t.ObjectProperty {
  const computed = typeof key !== "string";
  return {
    type: "ObjectProperty",
    key: computed ? key : id(key),
    computed,
    value,
    shorthand: false,
  };
}

export function method(name: string, body: t.Statement[], ...params: t.Pattern[]): t.ObjectMethod {
  return {
    type: "ObjectMethod",
    kind: "method",
    key: id(name),
    computed: false,
    params,
    body: block(body),
    generator: false,
    async: false,
  };
}

export const object = (...properties: t.ObjectMember[]): t.Expression => ({
  type: "ObjectExpression",
  properties,
});

export function compare(
  left: t.Expression,
  operator: "==" | "!==" | ">",
  right: t.Expression,
): t.Expression {
  return { type: "BinaryExpression", operator, left, right };
}

export const isNullish = (name: string): t.Expression =>
  compare(id(name), "==", { type: "NullLiteral" });

export function conditional(
  test: t.Expression,
  consequent: t.Expression,
  alternate: t.Expression,
): t.Expression {
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export const returns = (argument: t.Expression): t.Statement => ({
  type: "ReturnStatement",
  argument,
});

export const isPositive = (left: t.Expression): t.Expression => compare(left, ">", number(0));

export const not = (argument: t.Expression): t.Expression => ({
  type: "UnaryExpression",
  operator: "!",
  prefix: true,
  argument,
});

export function or(operands: t.Expression[]): t.Expression {
  return operands.reduce((left, right) => ({
    type: "LogicalExpression",
    operator: "||",
    left,
    right,
  }));
}

type Operator = "=" | "+=" | "-=";

export function assignment(
  left: t.LVal,
  right: t.Expression,
  operator: Operator = "=",
): t.Expression {
  return { type: "AssignmentExpression", operator, left, right, loc: null };
}

export const run = (expression: t.Expression): t.Statement => ({
  type: "ExpressionStatement",
  expression,
  loc: null,
});

export const assign = (left: t.LVal, right: t.Expression, operator?: Operator): t.Statement =>
  run(assignment(left, right, operator));

/** The same value, as no longer a literal, a member or a function without a name. */
export const indirect = (value: t.Expression): t.Expression => ({
  type: "SequenceExpression",
  expressions: [voidZero(), value],
});

/** Text around nodes, for the types that only the text form has. */
export interface Fragment {
  type: "Fragment";
  parts: (string | Node)[];
}

export function fragment(texts: TemplateStringsArray, ...holes: Fragment["parts"]): t.Identifier {
  const parts = texts.flatMap((text, index) => [text, holes[index] ?? ""]).filter(Boolean);
  return { type: "Fragment", parts } as unknown as t.Identifier;
}

export function declare(
  kind: t.VariableDeclaration["kind"],
  target: t.LVal,
  init: t.Expression | null = null,
): t.VariableDeclaration {
  return {
    type: "VariableDeclaration",
    kind,
    declarations: [{ type: "VariableDeclarator", id: target, init, loc: null }],
    loc: null,
  };
}

export const block = (body: t.Statement[]): t.BlockStatement => ({
  type: "BlockStatement",
  body,
  directives: [],
  loc: null,
});

export function labelled(label: string | t.Identifier, body: t.Statement): t.Statement {
  return { type: "LabeledStatement", label: typeof label === "string" ? id(label) : label, body };
}

export function breakTo(label?: string): t.Statement {
  return { type: "BreakStatement", label: label === undefined ? null : id(label), loc: null };
}

export function continueTo(label?: string): t.Statement {
  return { type: "ContinueStatement", label: label === undefined ? null : id(label) };
}

export function ifElse(
  test: t.Expression,
  consequent: t.Statement,
  alternate: t.Statement | null = null,
): t.Statement {
  return { type: "IfStatement", test, consequent, alternate, loc: null };
}

/** React Compiler skips a function that has `for (;;)`. */
export function forever(body: t.Statement[]): t.Statement {
  return { type: "WhileStatement", test: boolean(true), body: block(body) };
}
