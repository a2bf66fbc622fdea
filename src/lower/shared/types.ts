// Types that the text form writes, so that TypeScript takes a value as `const BINDING = VALUE` would.
import type * as t from "@babel/types";
import { childPath, type Path } from "../../analyze";
import type { Node } from "../../syntax";
import { call, fragment, number } from "./build";
import type { Lowering } from "./context";
import type { Typing } from "../options";

export function cast(value: Node, type: string, typing: Typing): t.Expression {
  return typing === "jsdoc"
    ? fragment`/** @type {${type}} */ (${value})`
    : fragment`${value} as ${type}`;
}

/** A call of a function that has a type and nothing else. It declares no name that could be seen. */
export function callTyped(type: string, argument: t.Expression, typing: Typing): t.Expression {
  return call(fragment`(${cast(cast(number(0), "any", typing), type, typing)})`, argument);
}

/** A variable widens a literal. This box does not, since `T` is at the top of its return type. */
const BOX = "<T, Box = true>(value: T) => Box extends true ? { value: T } : T";

/** An asserted type never widens, and as an argument the assertion would seem needless to a linter. */
export function boxed(value: t.Expression, typing: Typing): t.Expression {
  const isAsserted = value.type === "TSAsExpression" || value.type === "TSTypeAssertion";
  return isAsserted ? fragment`{ value: ${value} }` : callTyped(BOX, value, typing);
}

const LITERAL = /^(?:String|Numeric|BigInt|Boolean)Literal$/;

/** The text of `a` or `a.b.c`. */
export function dottedName(node: Node): string | undefined {
  if (node.type === "Identifier") return node.name;
  if (node.type !== "MemberExpression" || node.computed || node.property.type !== "Identifier")
    return undefined;
  const object = dottedName(node.object);
  return object && `${object}.${node.property.name}`;
}

/** Whether a name may have a literal type that a variable would widen: a constant, or an enum's member. */
function mayBeLiteral(name: string, path: Path, { analysis }: Lowering): boolean {
  const declared = analysis.scopes.resolve(name, path)?.id;
  const declarator = analysis.names.get(name)?.find(({ node }) => node === declared)?.parent;
  const isConst =
    (declarator?.parent?.node as Partial<t.VariableDeclaration> | undefined)?.kind === "const";
  const isLiteral = (node: Node | null | undefined): boolean =>
    node?.type === "ConditionalExpression"
      ? isLiteral(node.consequent) || isLiteral(node.alternate)
      : LITERAL.test(node?.type ?? "");
  return (
    /^[A-Z]/.test(name) || (isConst && isLiteral((declarator?.node as t.VariableDeclarator).init))
  );
}

function keepLiteral(value: t.Expression, at: Path, lowering: Lowering): t.Expression {
  const isLiteral =
    LITERAL.test(
      (value.type === "UnaryExpression" && value.operator === "-" ? value.argument : value).type,
    ) ||
    (value.type === "TemplateLiteral" && value.expressions.length === 0);
  if (isLiteral) return fragment`${value} as const`;
  const name = dottedName(value);
  return name && mayBeLiteral(name, at, lowering) ? fragment`${value} as typeof ${name}` : value;
}

const keyOf = (property: Node): string | undefined =>
  property.type === "ObjectProperty" && !property.computed ? dottedName(property.key) : undefined;

/** Marks the literals in `value` whose types a temporary would lose. */
export function keepTypes(
  value: t.Expression,
  binding: Node,
  at: Path,
  lowering: Lowering,
): t.Expression {
  const { tree, typing, purpose } = lowering;
  function visitChild(
    parent: Node,
    key: string,
    node: Node | null | undefined,
    pattern: Node | null | undefined,
  ): void {
    const marked =
      node &&
      pattern &&
      visit(node as t.Expression, pattern.type === "AssignmentPattern" ? pattern.left : pattern);
    if (node && marked && marked !== node)
      tree.replace(childPath({ ...at, node: parent }, key, node), [marked]);
  }

  function visit(node: t.Expression, pattern: Node): t.Expression {
    if (node.start == null) return node;
    for (const key of RESULTS[node.type] ?? [])
      visitChild(node, key, node[key as keyof Node] as unknown as Node, pattern);
    if (node.type === "ObjectExpression" && pattern.type === "ObjectPattern") {
      for (const property of node.properties.filter(keyOf) as t.ObjectProperty[]) {
        const part = pattern.properties.find((part) => keyOf(part) === keyOf(property));
        visitChild(
          property,
          "value",
          property.value,
          (part as t.ObjectProperty | undefined)?.value,
        );
      }
    } else if (node.type === "ArrayExpression" && pattern.type === "ArrayPattern") {
      for (const [index, element] of node.elements.entries())
        visitChild(node, "elements", element, pattern.elements[index]);
      const tuple = "[unknown?, ...unknown[]]";
      return typing === "jsdoc"
        ? fragment`/** @satisfies {${tuple}} */ (${node})`
        : fragment`${node} satisfies ${tuple}`;
    }
    return purpose === "read" && pattern === binding && binding.type === "Identifier"
      ? keepLiteral(node, at, lowering)
      : node;
  }
  return visit(value, binding);
}

/** The fields that an expression takes its value from. */
const RESULTS: Partial<Record<Node["type"], string[]>> = {
  ConditionalExpression: ["consequent", "alternate"],
  LogicalExpression: ["right"],
  ParenthesizedExpression: ["expression"],
};
