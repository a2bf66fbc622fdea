import type { Edits } from "./shared/tree";

/**
 * What the output is for.
 * - `run`: flags and an if-chain, with names that begin with an underscore.
 * - `read`: the same, with the names and types that a person would write.
 * - `check`: labelled blocks, which show a checker every way that control takes. It is never run.
 */
export type Purpose = "run" | "read" | "check";

/** How generated code states the types that a checker cannot infer. */
export type Typing = "none" | "typescript" | "jsdoc";

export interface Preferences {
  purpose: Purpose;
  /** Labelled blocks for every loop. */
  labels?: boolean;
  /** Break clauses see the loop variables that they do not name yet, for an editor to offer. */
  offersVariables?: boolean;
  /** The names that other scripts have been given in the global scope. More are added. */
  globalNames?: Set<string>;
}

export interface LowerOptions extends Preferences {
  code: string;
  typing?: Typing;
  edits?: Edits;
}
