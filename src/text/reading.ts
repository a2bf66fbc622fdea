// What the reader is asked, and what it answers.
import type { ParseError } from "../compiler/errors";
import type { Preferences } from "../compiler/lower";
import type { Analyzed } from "./parsing/examine";
import type { LoweredText } from "./print/lower-text";

/**
 * What the lowered text is for.
 * - `run`: code that runs, with every line where it was.
 * - `compile`: as `run`, for a tool that may also check types. TypeScript narrows it as it would the loop.
 * - `check`: shows a type checker or a linter each way that control can take. It must never run.
 * - `edit`: as `check`, for an editor. A half-typed file is repaired until it parses.
 * - `eject`: the code that a person would write.
 */
export type Purpose = "run" | "compile" | "check" | "edit" | "eject";

export interface ReadOptions<Facts = unknown> extends Pick<
  Preferences,
  "labels" | "choose" | "onLabels"
> {
  purpose: Purpose;
  /** Leaves a page's module scripts as they are, for a host that hands them over one by one. */
  skipsModules?: boolean;
  /** Lowering rewrites the tree in place. This is called just before, and its result is `facts`. */
  inspect?: (analyzed: Analyzed) => Facts;
}

/** The file has no new syntax. If it has a syntax error, that is for its host to report. */
export interface Plain {
  kind: "plain";
}

export interface Lowered<Facts = unknown> extends LoweredText {
  kind: "lowered";
  facts: Facts;
}

export interface Mistakes<Facts = unknown> {
  kind: "mistakes";
  mistakes: [ParseError, ...ParseError[]];
  /** To `check` or `edit`: the lowering of a tree with the mistakes in it, if there was a tree. */
  bestEffort?: Lowered<Facts>;
}

export type Reading<Facts = unknown> = Plain | Lowered<Facts> | Mistakes<Facts>;

export const PLAIN: Plain = { kind: "plain" };

/** Nothing for an empty list. */
export const asMistakes = ([first, ...rest]: ParseError[]): Mistakes<never> | undefined =>
  first && { kind: "mistakes", mistakes: [first, ...rest] };
