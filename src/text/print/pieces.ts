// The lowered file as a list of pieces, before it is joined.
import type { Origin } from "../../compiler/lower";
import type { Range } from "../../compiler/syntax";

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

export interface Generated {
  kind: "generated";
  text: string;
  origin?: Origin;
  /** A line break and an indentation, where a space would mean the same. */
  isLayout?: true;
  /** The `{` and the `}` of a generated block. */
  opensBlock?: { wasOneLine: boolean };
  closesBlock?: true;
}

/** A statement begins here, so comments can go before it on lines of their own. */
export interface StatementStart {
  kind: "statementStart";
  indent: string;
}

/** The end of a generated statement, in a file that writes a semicolon only where it must. */
export interface OptionalSemicolon {
  kind: "optionalSemicolon";
}

export type Piece = Copy | Generated | StatementStart | OptionalSemicolon;
