import type * as t from "@babel/types";
import type { Analysis, Path } from "../../analyze";
import { id, labelled, voidZero } from "./build";
import { findCoverageHints } from "./coverage-hints";
import { LazyName, Names } from "./names";
import type { LowerOptions, Purpose, Typing } from "../options";
import { Tree } from "./tree";

/** The shared state of one file's lowering. */
export class Lowering {
  readonly purpose: Purpose;
  readonly typing: Typing;
  readonly tree: Tree;
  readonly names: Names;
  readonly coverageHints: ReadonlyMap<number, string>;
  /** The functions that `else as` and `continue send` call. */
  readonly helpers: Record<"sync" | "async", LazyName>;
  /** Labels for statements that have no plan: a retried `try`, or a plain loop or `switch`. */
  readonly addedLabels = new Map<Path, string>();
  /** The temporaries that a `finally` block must hand back as it found them. */
  readonly preserved = new Map<Path<t.TryStatement>, Set<string>>();

  constructor(
    readonly analysis: Analysis,
    readonly options: LowerOptions,
  ) {
    this.purpose = options.purpose;
    this.typing = options.typing ?? "none";
    this.tree = new Tree(options.edits);
    this.names = new Names(analysis, options);
    this.coverageHints = findCoverageHints(analysis.comments, options.code);
    this.helpers = {
      sync: new LazyName(() => this.names.variable(analysis.root, "steer")),
      async: new LazyName(() => this.names.variable(analysis.root, "steerAsync")),
    };
  }

  addLabel(path: Path, hint: string): string {
    const label = this.addedLabels.get(path) ?? this.names.label(path, hint);
    this.addedLabels.set(path, label);
    return label;
  }

  undefinedAt(path: Path): t.Expression {
    const isPlain = this.purpose === "read" && !this.analysis.scopes.resolve("undefined", path);
    return isPlain ? id("undefined") : voidZero();
  }

  /** `prefix` and then the user's `body`, which stands at `path`, to go in a block of their own. */
  before(prefix: t.Statement[], body: t.Statement, path: Path): t.Statement[] {
    if (this.purpose !== "check") return this.tree.prepend(prefix, body);
    // A linter judges the user's block as written, and with a label it is not a needless one.
    return [
      ...prefix,
      body.type === "BlockStatement" ? labelled(this.names.label(path, "block"), body) : body,
    ];
  }
}
