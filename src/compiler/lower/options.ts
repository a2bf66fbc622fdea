import type { Range } from "../syntax";
import type { Edits } from "./engine/tree";

/** Ejected TypeScript can be written in several ways that run alike, and only TypeScript knows which will do. */
export interface Choice extends Range {
  /**
   * - `form`: of the loop in this range. Each shows TypeScript more than the one before.
   * - `literals`: which values keep a literal type, on their way to the clause in this range.
   */
  kind: "form" | "literals";
  count: number;
}

export interface Preferences {
  /**
   * - `run`: flags, with names that begin with an underscore.
   * - `compile`: as `run`, but TypeScript gets labels and types, so that the same text can be checked.
   * - `eject`: the names and types that a person would write.
   * - `check`: shows a checker every way that control takes. It is never run.
   */
  purpose: "run" | "compile" | "eject" | "check";
  /** To eject: no flags. */
  labels?: boolean;
  /** To eject: the file has a scope of its own, though it may have no `import` or `export`. */
  isModule?: boolean;
  /** To eject: the index of the way to take. */
  choose?: (choice: Choice) => number;
  /** To eject: called for each loop that gets labelled blocks in place of flags. */
  onLabels?: (loop: Range) => void;
  /** To check: break clauses see the loop variables that they do not name yet, for an editor to offer. */
  offersVariables?: boolean;
}

export interface LowerOptions extends Preferences {
  code: string;
  isTypeScript?: boolean;
  edits?: Edits;
}
