// What each rule is given, and what it gives back.
import type { Analysis } from "../../../compiler/analyze";
import type { Range } from "../../../compiler/syntax";
import type { SourceText, TextEdit } from "../../../text";

export interface RuleFile {
  source: SourceText;
  analysis: Analysis;
  /** Other scripts can see what the top level declares. */
  isGlobal: boolean;
  /** Analyzes the file as these edits would leave it. Undefined if it then has a mistake, or has lost a comment. */
  edited(edits: TextEdit[]): Analysis | undefined;
}

export interface Suggestion {
  messageId: string;
  edits: TextEdit[];
  /** Code that the edits leave as it is, but that no other fix may change in the same pass. */
  concerns?: Range[];
}

export interface Finding {
  range: Range;
  messageId: string;
  suggestions: Suggestion[];
  /** The rewrite is not always an improvement, so `--fix` leaves the choice to a person. */
  onlySuggests?: true;
}
