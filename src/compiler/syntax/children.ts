import type { Node } from "./nodes";

const NOT_CHILDREN: ReadonlySet<string> = new Set([
  "range",
  "extra",
  "leadingComments",
  "innerComments",
  "trailingComments",
]);

function isNode(value: unknown): value is Node {
  return typeof (value as Partial<Node> | null)?.type === "string";
}

type Visit = (child: Node, key: string) => void;

/**
 * Listing a node's fields is slow, so the commonest nodes are spelt out here. A type may be added only
 * if no dialect gives it further children, as TypeScript gives a call its type arguments.
 */
export function forEachChild(node: Node, visit: Visit): void {
  switch (node.type) {
    case "Identifier":
      if (node.typeAnnotation || node.decorators) forEachField(node, visit);
      return;
    case "BooleanLiteral":
    case "NumericLiteral":
    case "StringLiteral":
      return;
    case "ExpressionStatement":
      return visit(node.expression, "expression");
    case "AssignmentExpression":
    case "BinaryExpression":
      visit(node.left, "left");
      return visit(node.right, "right");
    case "VariableDeclaration":
      for (const declarator of node.declarations) visit(declarator, "declarations");
      return;
    case "VariableDeclarator":
      visit(node.id, "id");
      if (node.init) visit(node.init, "init");
      return;
    case "IfStatement":
      visit(node.test, "test");
      visit(node.consequent, "consequent");
      if (node.alternate) visit(node.alternate, "alternate");
      return;
    case "BlockStatement":
      if (node.directives?.length) return forEachField(node, visit);
      for (const statement of node.body) visit(statement, "body");
      return;
    default:
      forEachField(node, visit);
  }
}

/** Goes by the node's own fields, because Babel's visitor keys know neither our nodes nor ESTree's. */
function forEachField(node: Node, visit: Visit): void {
  for (const key of Object.keys(node)) {
    if (key === "type" || key === "start" || key === "end" || key === "loc") continue;
    const value: unknown = node[key as keyof Node];
    if (typeof value !== "object" || value === null || NOT_CHILDREN.has(key)) continue;
    if (Array.isArray(value)) {
      for (const item of value) if (isNode(item)) visit(item, key);
    } else if (isNode(value)) {
      visit(value, key);
    }
  }
}

/** Visits `root` and all below it, in no set order and without using up the stack. */
export function forEachNode(root: Node, visit: (node: Node) => void): void {
  const pending: Node[] = [root];
  const add = (child: Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    forEachChild(node, add);
  }
}

/** What stands directly in a block, a `switch` or a class. */
export function statementsOf(node: Node): Node[] {
  if (node.type === "SwitchStatement") return node.cases.flatMap(({ consequent }) => consequent);
  return "body" in node && Array.isArray(node.body) ? node.body : [];
}
