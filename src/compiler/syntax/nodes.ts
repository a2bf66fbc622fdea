import type * as t from "@babel/types";

type NodeBase = Omit<t.EmptyStatement, "type">;

/** A loop of any kind, without its clauses. */
export type Loop = (
  t.ForStatement | t.ForInStatement | t.ForOfStatement | t.WhileStatement | t.DoWhileStatement
) & { loopObject?: LoopObject };

/** `as walk`, after a loop's head. */
export interface LoopObject extends NodeBase {
  type: "LoopObject";
  id: t.Identifier;
}

export interface LoopWithClauses extends NodeBase {
  type: "LoopWithClauses";
  loop: Loop;
  clauses: Clause[];
}

export interface BreakClause extends NodeBase {
  type: "BreakClause";
  spelling: "if" | "else if" | "except";
  names: t.Identifier[];
  param: t.LVal | null;
  body: t.BlockStatement;
}

export interface EmptyClause extends NodeBase {
  type: "EmptyClause";
  body: t.BlockStatement;
}

export interface ElseClause extends NodeBase {
  type: "ElseClause";
  param: t.Identifier | null;
  body: t.Statement;
  couldBelongToIf: boolean;
}

export type Clause = BreakClause | EmptyClause | ElseClause;

/** `value` is the expression after `with`, or after `send`. */
export type Jump = (t.BreakStatement | t.ContinueStatement) & {
  value?: t.Expression;
  sends?: true;
};

export interface ContinueTryStatement extends NodeBase {
  type: "ContinueTryStatement";
}

export type Statement = t.Statement | LoopWithClauses | ContinueTryStatement;
export type Node = t.Node | LoopWithClauses | Clause | LoopObject | ContinueTryStatement;

/** Offsets into the source; `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}

export function rangeOf(node: Node | t.Comment): Range {
  return { start: node.start ?? 0, end: node.end ?? 0 };
}

export const contains = (outer: Range, inner: Range): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

export const overlaps = (a: Range, b: Range): boolean => a.start < b.end && b.start < a.end;

export const isJump = (node: Node): node is Jump =>
  node.type === "BreakStatement" || node.type === "ContinueStatement";

export function isLoop(node: Node): node is Loop {
  switch (node.type) {
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return true;
    default:
      return false;
  }
}

export function isFunction(node: Node): node is t.Function {
  switch (node.type) {
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
      return true;
    default:
      return false;
  }
}

/** Neither a jump nor a `var` gets out of these. */
export function isBoundary(node: Node): boolean {
  return (
    isFunction(node) ||
    node.type === "Program" ||
    node.type === "StaticBlock" ||
    node.type === "TSModuleBlock"
  );
}

/** A function or class that takes the name of whatever it is assigned to. */
export function isAnonymous(value: t.Expression): boolean {
  if (value.type === "FunctionExpression" || value.type === "ClassExpression") return !value.id;
  if (value.type === "ArrowFunctionExpression") return true;
  return "expression" in value && isAnonymous(value.expression);
}
