// Diagnostics, as `loop-clauses tsc` and the editor features both report them.
import type * as ts from "typescript";
import type { ParseError } from "../compiler/errors";
import type { LoweredText } from "../text";
import { messageOf, rangeOfError } from "../text/reader";
import type { Range } from "../compiler/syntax";

/** Our errors show as TS100001, which TypeScript does not use. */
export const SYNTAX_ERROR_CODE = 100_001;
const ERROR: ts.DiagnosticCategory = 1;
export const UNREACHABLE_CODE = 7027;

export function toDiagnostic(
  error: ParseError,
  file: ts.SourceFile,
  code: string,
): ts.DiagnosticWithLocation {
  const { start, end } = rangeOfError(error, code);
  return {
    file,
    start,
    length: end - start,
    messageText: messageOf(error),
    category: ERROR,
    code: SYNTAX_ERROR_CODE,
  };
}

/**
 * Where in the user's text to show a diagnostic that TypeScript reported in the lowered text.
 * Returns undefined if it is only about generated code. `code` is the diagnostic's number.
 */
export function sourceRangeOf({ map }: LoweredText, range: Range, code: number): Range | undefined {
  const replacement = map.replacementAt(
    range.start,
    code === UNREACHABLE_CODE ? "statement" : "value",
  );
  return map.toSource(range) ?? replacement?.source;
}

/**
 * Like `sourceRangeOf`, for a diagnostic that must never be dropped. One about generated code is
 * shown at the end of the user's text before that code.
 */
export function nearestSourceRange(lowered: LoweredText, range: Range, code: number): Range {
  const start = lowered.map.nearestSourceBefore(range.start);
  return sourceRangeOf(lowered, range, code) ?? { start, end: start };
}
