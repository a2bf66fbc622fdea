import type * as t from "@babel/types";
import { boundaryOf, stepsInFunction, type Analysis, type Path } from "../analyze";
import type { Node } from "../syntax";
import { LazyName, Names } from "./names";
import { Tree, type Edits } from "./tree";

/**
 * What the output is for. All three behave alike.
 * - `run`: the least code. A loop object that is only read by member becomes plain variables.
 * - `read`: the same, but loop objects stay objects, so the user's text around them is unchanged.
 * - `check`: clauses also stay in source order and in braces, and loop objects have every member.
 */
export type Purpose = "run" | "read" | "check";

/** How generated code states the types that a checker cannot infer. */
export type Typing = "none" | "typescript" | "jsdoc";

export interface LowerOptions {
  purpose: Purpose;
  typing?: Typing;
  edits?: Edits;
}

const NEVER_LABELLED: ReadonlySet<string> = new Set(["BlockStatement", "IfStatement"]);

/** The shared state of one file's lowering. */
export class Lowering {
  readonly purpose: Purpose;
  readonly typing: Typing;
  readonly tree: Tree;
  readonly names: Names;
  /** The helpers that `else as` calls. */
  readonly helpers: Record<"sync" | "async", LazyName>;
  /** Labels for statements that have no plan: a retried `try`, or a plain loop or `switch`. */
  readonly addedLabels = new Map<Path, string>();
  /** The temporaries that a `finally` block must hand back as it found them. */
  readonly preserved = new Map<Path<t.TryStatement>, Set<string>>();

  constructor(
    readonly analysis: Analysis,
    { purpose, typing = "none", edits }: LowerOptions,
  ) {
    this.purpose = purpose;
    this.typing = typing;
    this.tree = new Tree(edits);
    this.names = new Names(analysis.names);
    this.helpers = {
      sync: new LazyName(() => this.names.inFile("keepResult")),
      async: new LazyName(() => this.names.inFile("keepAsyncResult")),
    };
  }

  variableAt(path: Path, hint: string): string {
    return this.names.within(boundaryOf(path), hint);
  }

  /** Labels only have to differ from those around them, so each nest of statements starts afresh. */
  labelAt(path: Path, hint: string): string {
    let outermost: Node = path.node;
    for (const { outer } of stepsInFunction(path))
      if (!NEVER_LABELLED.has(outer.node.type)) outermost = outer.node;
    return this.names.within(outermost, hint);
  }

  addLabel(path: Path, hint: string): string {
    const label = this.addedLabels.get(path) ?? this.labelAt(path, hint);
    this.addedLabels.set(path, label);
    return label;
  }
}
