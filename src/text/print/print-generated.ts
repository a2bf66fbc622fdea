// Prints the few kinds of node that the lowering builds.
import type * as t from "@babel/types";
import type { Fragment } from "../../compiler/lower";
import type { Node } from "../../compiler/syntax";
import type { SourceText } from "../source-text";

/** Text, or a child to print in its place. */
export type Part = string | Node;

const operand = (node: Node): Part[] =>
  node.type === "SequenceExpression" ? ["(", node, ")"] : [node];

/** What can stand before `.name` or `(…)` as it is. A fragment brings its own parentheses. */
const BINDS_TIGHTLY =
  /^(?:Identifier|Fragment|StringLiteral|(?:Array|Call|Member|Object|This)Expression)$/;

const receiver = (node: Node): Part[] =>
  BINDS_TIGHTLY.test(node.type) ? [node] : ["(", node, ")"];

const commaSeparated = (nodes: Node[]): Part[] =>
  nodes.flatMap((node, index) => [...(index > 0 ? [", "] : []), ...operand(node)]);

export function declarationParts({ kind, declarations }: t.VariableDeclaration): Part[] {
  const [{ id, init }] = declarations as [t.VariableDeclarator];
  return [`${kind} `, id, ...(init ? [" = ", ...operand(init)] : [])];
}

/** Blocks are not here, because their layout is the printer's. */
export function partsOf(
  node: Node,
  textOf: (node: Node) => string,
  { spaceAfterFunctionName }: SourceText,
): Part[] {
  switch (node.type) {
    case "Fragment" as never:
      return (node as unknown as Fragment).parts;
    case "Identifier":
      return [node.name + (node.typeAnnotation ? textOf(node.typeAnnotation) : "")];
    case "BooleanLiteral":
    case "NumericLiteral":
      return [String(node.value)];
    case "NullLiteral":
      return ["null"];
    case "StringLiteral":
      return [JSON.stringify(node.value)];
    case "UnaryExpression":
      return [
        /^\w/.test(node.operator) ? `${node.operator} ` : node.operator,
        ...(node.argument.type === "LogicalExpression"
          ? ["(", node.argument, ")"]
          : [node.argument]),
      ];
    case "AwaitExpression":
      return ["await ", node.argument];
    case "LogicalExpression":
    case "BinaryExpression":
    case "AssignmentExpression":
      return [node.left, ` ${node.operator} `, ...operand(node.right)];
    case "AssignmentPattern":
      return [node.left, " = ", node.right];
    case "SequenceExpression":
      return commaSeparated(node.expressions);
    case "ConditionalExpression":
      return [node.test, " ? ", node.consequent, " : ", node.alternate];
    case "MemberExpression":
      return [
        ...receiver(node.object),
        ...(node.computed ? ["[", node.property, "]"] : [".", node.property]),
      ];
    case "CallExpression":
      return [...receiver(node.callee), "(", ...commaSeparated(node.arguments), ")"];
    case "NewExpression":
      return ["new ", node.callee, "(", ...commaSeparated(node.arguments), ")"];
    case "ArrowFunctionExpression": {
      const body = node.body.type === "ObjectExpression" ? ["(", node.body, ")"] : [node.body];
      return ["(", ...commaSeparated(node.params), ") => ", ...body];
    }
    case "ObjectProperty":
      return [...(node.computed ? ["[", node.key, "]"] : [node.key]), ": ", ...operand(node.value)];
    case "ObjectMethod":
      return [
        node.key,
        `${spaceAfterFunctionName}(`,
        ...commaSeparated(node.params),
        ") ",
        node.body,
      ];

    case "ExpressionStatement": {
      const { left } = node.expression as Partial<t.AssignmentExpression>;
      return left?.type === "ObjectPattern"
        ? ["(", node.expression, ")", ";"]
        : [node.expression, ";"];
    }
    case "VariableDeclaration":
      return [...declarationParts(node), ";"];
    case "BreakStatement":
    case "ContinueStatement": {
      const keyword = node.type === "BreakStatement" ? "break" : "continue";
      return [node.label ? `${keyword} ${node.label.name}` : keyword, ";"];
    }
    case "ThrowStatement":
      return node.argument.type === "NewExpression" && node.argument.start == null
        ? ["throw ", node.argument, ";"]
        : ["throw (", node.argument, ");"];
    case "ReturnStatement":
      return ["return ", node.argument as Node, ";"];
    case "ForOfStatement": {
      const left = declarationParts(node.left as t.VariableDeclaration);
      return ["for (", ...left, " of ", node.right, ") ", node.body];
    }
    case "LabeledStatement":
      return [node.label, ": ", node.body];
    case "IfStatement":
      return [
        "if (",
        node.test,
        ") ",
        node.consequent,
        ...(node.alternate ? [" else ", node.alternate] : []),
      ];
    case "WhileStatement":
      return ["while (", node.test, ") ", node.body];
    case "TryStatement":
      return [
        "try ",
        node.block,
        ...(node.handler ? [" ", node.handler] : []),
        ...(node.finalizer ? [" finally ", node.finalizer] : []),
      ];
    default:
      throw new Error(`The text form cannot print a generated ${node.type}.`);
  }
}
