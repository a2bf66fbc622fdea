// A syntax tree takes some fifty times the memory of its text, so a huge file would end the process
// with no word of which file it was. A file that the scan finds plain is never parsed, and has no limit.
import { UsageError } from "../project/peers";

const LIMIT_IN_MB = 20;
export const SIZE_LIMIT = LIMIT_IN_MB * 2 ** 20;

/** A character takes at most three bytes, so most texts need no counting. */
export const isOverLimit = (code: string): boolean =>
  code.length * 3 > SIZE_LIMIT && Buffer.byteLength(code) > SIZE_LIMIT;

const problemWith = (fileName: string): string =>
  `${fileName} may have loop clauses, but is larger than ${LIMIT_IN_MB} MB, the most that babel-plugin-loop-clauses parses.`;

export const sizeError = (fileName: string): UsageError =>
  new UsageError(`${problemWith(fileName)} Split the file, or leave it out.`);

const warned = new Set<string>();

/** Once for each file, since a host may read one many times. */
export function warnOfSize(fileName: string): void {
  if (!warned.has(fileName))
    console.warn(`${problemWith(fileName)} It is passed on as it is. If it has clauses, split it.`);
  warned.add(fileName);
}
