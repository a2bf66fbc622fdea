// The types that a value or a loop variable would lose in a temporary.
import type * as t from "@babel/types";
import { childPath, type Path } from "../../analyze";
import { rangeOf, type Node } from "../../syntax";
import type { Preferences } from "../options";
import { assign, declare, fragment, id, indirect, run } from "../engine/build";
import type { Typing } from "../engine/model";
import type { Tree } from "../engine/tree";
import { writtenType } from "../engine/values";
import { untyped } from "./untyped";

/** How a file writes types. */
export interface Dialect {
  cast: (value: Node, type: string) => t.Expression;
  satisfies: (value: Node, type: string) => t.Expression;
  /** Gives the type of `variable` a name. */
  alias: (name: string, variable: string) => { declaration: t.Statement; type: string };
}

export const TYPESCRIPT: Dialect = {
  cast: (value, type) => fragment`${value} as ${type}`,
  satisfies: (value, type) => fragment`${value} satisfies ${type}`,
  alias: (name, variable) => ({
    declaration: run(fragment`type ${name} = typeof ${variable}`),
    type: name,
  }),
};

/** The text of `a` or `a.b.c`. */
export function dottedName(node: Node): string | undefined {
  if (node.type === "Identifier") return node.name;
  if (node.type !== "MemberExpression" || node.computed || node.property.type !== "Identifier")
    return undefined;
  const object = dottedName(node.object);
  return object && `${object}.${node.property.name}`;
}

const keyOf = (property: Node): string | undefined =>
  property.type === "ObjectProperty" && !property.computed ? dottedName(property.key) : undefined;

/** The fields that an expression takes its value from. */
const RESULTS: Partial<Record<Node["type"], string[]>> = {
  ConditionalExpression: ["consequent", "alternate"],
  LogicalExpression: ["right"],
  ParenthesizedExpression: ["expression"],
};

type Mark = (value: t.Expression) => t.Expression | undefined;

/** Keeps an array that `binding` takes apart a tuple. `mark` sees each value that it takes whole. */
export function keepTypes(
  value: t.Expression,
  binding: Node,
  at: Path,
  tree: Tree,
  dialect: Dialect,
  mark?: Mark,
): t.Expression {
  function visitChild(parent: Node, key: string, node?: Node | null, pattern?: Node | null): void {
    if (!node || !pattern) return;
    const target = pattern.type === "AssignmentPattern" ? pattern.left : pattern;
    const marked = visit(node as t.Expression, target);
    if (marked !== node) tree.replace(childPath({ ...at, node: parent }, key, node), [marked]);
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
      return dialect.satisfies(node, "[unknown?, ...unknown[]]");
    }
    return (pattern === binding && binding.type === "Identifier" && mark?.(node)) || node;
  }
  return visit(value, binding);
}

export const typed = (dialect: Dialect): Pick<Typing, "declareCopy" | "item"> => ({
  declareCopy(copy, value, { id: { typeAnnotation } }, isCaptured) {
    if (typeAnnotation) return [declare("let", Object.assign(copy, { typeAnnotation }), value)];
    // With a first value it gets that value's type, which may be narrower than the variable's.
    // Without one it has no type in a closure.
    return isCaptured
      ? [declare("let", copy, value)]
      : [declare("let", copy), assign(id(copy.name), value)];
  },
  // TypeScript would infer the item's type from what `continue with` assigns, which usually depends on
  // the item, and give up on the circle. So the type is named first.
  item(plan) {
    const item = plan.item.use();
    const { declaration, type } = dialect.alias(plan.variable("Item", "CurrentItem").use(), item);
    return { declarations: [declaration], item: dialect.cast(id(item), type) };
  },
});

const isString = (value: Node): boolean =>
  value.type === "StringLiteral" ||
  (value.type === "TemplateLiteral" && value.expressions.length === 0);

function markAny(value: t.Expression): t.Expression | undefined {
  const unsigned =
    value.type === "UnaryExpression" && value.operator === "-" ? value.argument : value;
  if (isString(value) || /^(?:Numeric|BigInt|Boolean)Literal$/.test(unsigned.type))
    return fragment`${value} as const`;
  const name = dottedName(value);
  return name ? fragment`${value} as typeof ${name}` : undefined;
}

/** A `const` has a literal type that a later `let` widens. A temporary has only one of the two. */
const MARKS: (Mark | undefined)[] = [
  (value) => (isString(value) ? markAny(value) : undefined),
  markAny,
  undefined,
];

export const ejectedTyping = (choose: Preferences["choose"]): Typing => ({
  ...typed(TYPESCRIPT),
  // Assigned directly, `[]` would have the type `any[]`.
  assignable: (value) =>
    value.type === "ArrayExpression" && value.elements.length === 0
      ? indirect(value)
      : untyped.assignable(value),
  declareValue(name, { clause }) {
    const typeAnnotation = writtenType(clause);
    // Behind a flag, TypeScript cannot see that it has been assigned.
    return declare("let", { ...id(typeAnnotation ? `${name}!` : name), typeAnnotation });
  },
  pack(value, { path }, { clause }, { lowering }) {
    const binding = clause?.path.node.param;
    if (!binding || writtenType(clause)) return value;
    const way = choose?.({ kind: "literals", ...rangeOf(clause.path.node), count: MARKS.length });
    return keepTypes(value, binding, path, lowering.tree, TYPESCRIPT, MARKS[way ?? 0]);
  },
  unpack: (temporary) => temporary,
});
