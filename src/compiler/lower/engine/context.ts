import type * as t from "@babel/types";
import type { Analysis, LoopInfo, Path } from "../../analyze";
import type { LowerOptions } from "../options";
import type { Style } from "./form";
import type { Helper } from "./helpers";
import { Names } from "./names";
import type { LoopPlan } from "./plan";
import { Tree } from "./tree";

/** The shared state of one file's lowering. */
export class Lowering {
  readonly tree: Tree;
  readonly names: Names;
  readonly parseHelper: (text: string) => t.Statement;
  readonly plans = new Map<LoopInfo | undefined, LoopPlan>();
  /** The functions at the end of the file. */
  readonly helpers = new Map<Helper, { name: string; declaration: t.Statement }>();
  /** Labels for statements that have no plan: a retried `try`, or a plain loop or `switch`. */
  readonly addedLabels = new Map<Path, string>();

  constructor(
    readonly analysis: Analysis,
    readonly style: Style,
    options: Pick<LowerOptions, "edits" | "parseHelper">,
  ) {
    this.tree = new Tree(options.edits);
    this.names = new Names(style.naming);
    this.parseHelper = options.parseHelper;
  }

  addLabel(path: Path, hint: string): string {
    const label = this.addedLabels.get(path) ?? this.names.label(path, hint);
    this.addedLabels.set(path, label);
    return label;
  }
}
