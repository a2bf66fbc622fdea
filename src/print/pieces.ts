// The lowered file as a list of pieces, before it is joined.
import type { Range } from "../syntax";

/** Lines that begin with `from` get `to` instead. */
export interface Shift {
  from: string;
  to: string;
}

export const NO_SHIFT: Shift = { from: "", to: "" };

export interface Copy extends Range {
  kind: "copy";
  shift: Shift;
}

/**
 * What a piece of generated text speaks for:
 * - `statement`: the first of the statements that replace one of the user's; it has no length
 * - `jump`: a `break` or `continue`
 * - `value`: the temporary that a jump stores its value in
 * - `variable`: the copy of a loop variable
 */
export interface Origin {
  role: "statement" | "jump" | "value" | "variable";
  source: Range;
}

export interface Generated {
  kind: "generated";
  text: string;
  origin?: Origin;
}

/** A statement begins here, so comments can go before it on lines of their own. */
export interface StatementStart {
  kind: "statementStart";
  indent: string;
}

export type Piece = Copy | Generated | StatementStart;
