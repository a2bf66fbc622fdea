import type { Host, ParsedFile, ParserOptions } from "./host";

/** `empty` at the end of a line and then `{`, or `empty` before a comment that may hide that. */
const MAY_HAVE_DOUBTFUL_EMPTY =
  /\bempty(?:[^\S\n\r\u2028\u2029]*[\n\r\u2028\u2029]\s*\{|\s*\/[/*])/;

/** The one mistake of ours that the stock parser accepts. A false alarm only costs time. */
export function mayHaveDoubtfulEmpty(code: string): boolean {
  return MAY_HAVE_DOUBTFUL_EMPTY.test(code);
}

/**
 * New syntax exists only where the stock parser reports an error. So what it accepts is plain, and
 * never meets our parser.
 */
export function parsePlain(
  host: Host,
  code: string,
  options: ParserOptions,
): ParsedFile | undefined {
  if (mayHaveDoubtfulEmpty(code)) return undefined;
  try {
    const file = host.parse(code, options);
    return file.errors?.length ? undefined : file;
  } catch {
    // Our parser reports the same error, if it is one.
    return undefined;
  }
}
