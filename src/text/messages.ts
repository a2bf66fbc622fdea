import type { ParseError } from "../compiler/errors";
import type { Range } from "../compiler/syntax";

/** The message without Babel's `(line:column)`, for tools that show the position in their own way. */
export const messageOf = ({ message }: Pick<ParseError, "message">): string =>
  message.replace(/ \(\d+:\d+\)$/, "");

/** The word that an error points at. */
export function rangeOfError({ pos }: ParseError, code: string): Range {
  const word = /^(?:[\p{ID_Continue}$]+|\S)?/u.exec(code.slice(pos, pos + 100))?.[0] ?? "";
  const start = Math.min(pos, code.length);
  return { start, end: start + word.length };
}

/** Formats an error as `file:line:column: message`, which terminals turn into a link. */
export const withPosition = (error: ParseError, fileName: string): string =>
  `${fileName}:${error.loc.line}:${error.loc.column + 1}: ${messageOf(error)}`;
