import type * as t from "@babel/types";
import type { Path } from "../../analyze";
import { forEachNode, namesDeclaredIn, rangeOf, type Node, type Range } from "../../syntax";
import { block, fragment, id } from "./build";
import { commentsOf, withComments } from "./comments";
import { placeAt, stretchOver } from "./positions";

/**
 * - `statement`: the first of the statements that replace one of the user's
 * - `jump`: a `break` or `continue`
 * - `clause`: the `if` that decides whether a clause runs, or its block
 * - `value`: the temporary that a value is stored in
 * - `variable`: the copy of a loop variable
 * - `step`: a statement of ours, where a debugger can stop
 * - `name`: a use of a loop variable, under another name
 * - `nothing`: an edge of code that a source map must not take for the user's
 */
export interface Origin {
  role: "statement" | "jump" | "clause" | "value" | "variable" | "step" | "name" | "nothing";
  source: Range;
}

/** What the text form needs to know to print only the new nodes and copy the rest. */
export interface Edits {
  /** The source text that a node stands in for. Neighbours in a list may share one range. */
  slots: Map<Node, Range>;
  /** The user's blocks that stand in a list for their contents. */
  unbraced: Set<Node>;
  /** Generated code that speaks for some of the user's. */
  origins: Map<Node, Origin>;
  /** Block comments that the lowering wrote, and the node that each stands before. */
  notes: Map<Node, string>;
}

function mentionsAny(statements: t.Statement[], names: string[]): boolean {
  let found = false;
  for (const statement of names.length > 0 ? statements : []) {
    forEachNode(
      statement,
      (node) => (found ||= node.type === "Identifier" && names.includes(node.name)),
    );
  }
  return found;
}

/** Every change to the user's tree goes through here, so that it can be recorded. */
export class Tree {
  /** The nodes that were replaced or renamed. */
  readonly changed: Path[] = [];

  /** Generated nodes, inner ones first, and the user's node at whose start they belong. */
  private readonly added: [nodes: Node[], original: Node][] = [];

  /** Generated blocks, inner ones first, and the statement that each has replaced. */
  private readonly blocks: [block: Node, replaced: Node][] = [];

  constructor(private readonly edits: Edits | undefined) {}

  /** Where only one statement can stand, several go in a block. */
  replace(path: Path, nodes: Node[]): void {
    const { node, parent, key } = path;
    this.changed.push(path);
    const holder = parent?.node as unknown as Record<string, Node | Node[]>;
    const place = holder[key];
    if (!Array.isArray(place)) {
      const only = nodes.length === 1 ? (nodes[0] as Node) : block(nodes as t.Statement[]);
      this.added.push([[only], node]);
      return this.set(parent?.node as Node, key, only);
    }
    place.splice(place.indexOf(node), 1, ...nodes);
    this.added.push([nodes, node]);
    const range = this.slotOf(node);
    for (const added of nodes) this.edits?.slots.set(added, range);
  }

  /** `from` widens the replaced text to the left. */
  set(parent: Node, key: string, node: Node, from?: Node): void {
    const holder = parent as unknown as Record<string, Node>;
    const range = this.slotOf(holder[key] as Node);
    this.edits?.slots.set(node, from ? { start: rangeOf(from).start, end: range.end } : range);
    if (node.type === "BlockStatement") this.blocks.push([node, holder[key] as Node]);
    holder[key] = node;
    if (this.added.at(-1)?.[0][0] !== node) this.added.push([[node], parent]);
  }

  insertBefore({ node, parent, key }: Path, statements: t.Statement[]): void {
    const list = (parent?.node as unknown as Record<string, Node[]>)[key] as Node[];
    list.splice(list.indexOf(node), 0, ...statements);
    this.added.push([statements, node]);
    const { start } = rangeOf(node);
    const range = { start, end: start };
    for (const added of statements) this.edits?.slots.set(added, range);
  }

  /** Call it after the last change. Text needs no positions on its nodes, since it has `edits`. */
  addPositions(code: string): void {
    if (this.edits) return;
    for (const [nodes, original] of this.added) placeAt(nodes, original, code);
    for (const [block, replaced] of this.blocks) stretchOver(block, replaced);
  }

  /** Marks a generated node as speaking for one of the user's. */
  origin<T extends Node>(node: T, role: Origin["role"], original: Node): T {
    this.edits?.origins.set(node, { role, source: rangeOf(original) });
    return node;
  }

  note(node: Node, text: string): void {
    if (this.edits) this.edits.notes.set(node, text);
    else
      node.leadingComments = [
        ...(node.leadingComments ?? []),
        { type: "CommentBlock", value: text },
      ];
  }

  rename(path: Path<t.Identifier>, name: string): void {
    const { node, parent } = path;
    const holder = (path.key === "left" ? parent?.parent : parent)?.node;
    const shorthand = holder?.type === "ObjectProperty" && holder.shorthand ? holder : undefined;
    if (this.edits) {
      const renamed = this.origin(id(name), "name", node);
      return this.replace(path, [shorthand ? fragment`${node.name}: ${renamed}` : renamed]);
    }
    this.changed.push(path);
    node.name = name;
    if (shorthand) Object.assign(shorthand, { shorthand: false, extra: undefined });
  }

  /** `prefix` and then `body`, to go in a block of their own. */
  prepend(prefix: t.Statement[], body: t.Statement): t.Statement[] {
    const canShareScope =
      body.type === "BlockStatement" &&
      (prefix.length === 0 || !mentionsAny(prefix, namesDeclaredIn(body)));
    return [...prefix, ...(canShareScope ? this.contentsOf(body) : [body])];
  }

  private contentsOf(node: t.BlockStatement): t.Statement[] {
    if (!this.edits) return withComments(commentsOf(node), node.body);
    if (node.start == null) return node.body;
    this.edits.unbraced.add(node);
    return [node];
  }

  private slotOf(node: Node): Range {
    return this.edits?.slots.get(node) ?? rangeOf(node);
  }
}
