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

/**
 * Goes by the node's own fields, because Babel's visitor keys know neither our nodes nor ESTree's.
 */
export function forEachChild(node: Node, visit: (child: Node, key: string) => void): void {
  // Nearly half of all nodes are bare names.
  if (node.type === "Identifier" && !node.typeAnnotation && !node.decorators) return;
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
