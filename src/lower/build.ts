// Generated nodes have no position. That keeps them out of coverage reports and source maps.
import type * as t from "@babel/types";

export const id = (name: string): t.Identifier => ({ type: "Identifier", name });

export const boolean = (value: boolean): t.BooleanLiteral => ({ type: "BooleanLiteral", value });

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

export function call(callee: t.Expression, ...args: t.Expression[]): t.Expression {
  return { type: "CallExpression", callee, arguments: args };
}

export function arrow(body: t.Expression): t.Expression {
  return { type: "ArrowFunctionExpression", params: [], body, expression: true, async: false };
}

export function isPositive(left: t.Expression): t.Expression {
  return { type: "BinaryExpression", operator: ">", left, right: number(0) };
}

export function assignment(
  left: t.LVal,
  right: t.Expression,
  operator: "=" | "+=" = "=",
): t.Expression {
  return { type: "AssignmentExpression", operator, left, right };
}

const run = (expression: t.Expression): t.Statement => ({
  type: "ExpressionStatement",
  expression,
});

export const assign = (left: t.LVal, right: t.Expression, operator?: "+="): t.Statement =>
  run(assignment(left, right, operator));

export function update(argument: t.Expression, operator: "++" | "--"): t.Statement {
  return run({ type: "UpdateExpression", operator, prefix: false, argument });
}

export function declare(
  kind: t.VariableDeclaration["kind"],
  target: t.LVal,
  init: t.Expression | null = null,
): t.VariableDeclaration {
  return {
    type: "VariableDeclaration",
    kind,
    declarations: [{ type: "VariableDeclarator", id: target, init }],
  };
}

export const block = (body: t.Statement[]): t.BlockStatement => ({
  type: "BlockStatement",
  body,
  directives: [],
});

export function labelled(label: string, body: t.Statement): t.Statement {
  return { type: "LabeledStatement", label: id(label), body };
}

export function breakTo(label?: string): t.Statement {
  return { type: "BreakStatement", label: label === undefined ? null : id(label) };
}

export function continueTo(label?: string): t.Statement {
  return { type: "ContinueStatement", label: label === undefined ? null : id(label) };
}

export function ifElse(
  test: t.Expression,
  consequent: t.Statement,
  alternate: t.Statement | null = null,
): t.Statement {
  return { type: "IfStatement", test, consequent, alternate };
}

export function forever(body: t.Statement[]): t.Statement {
  return { type: "ForStatement", init: null, test: null, update: null, body: block(body) };
}
