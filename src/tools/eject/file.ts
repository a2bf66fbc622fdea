import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { lowerToText } from "../../print";
import { examine, messageOf } from "../../source";

export interface Ejected {
  path: string;
  before: Buffer;
  /** Missing if there is nothing to change, or a problem. */
  after?: Buffer;
  problems: string[];
}

/** Good enough to tell whether a file is plain, but not to write it back. */
function guessText(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 2);
  const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : undefined;
  // Bytes that are not ASCII become a letter, which is at home in names, strings and comments.
  return encoding
    ? new TextDecoder(encoding).decode(bytes)
    : bytes.toString("latin1").replace(/[\x80-\xff]/g, "é");
}

export function ejectFile(path: string): Ejected {
  const before = readFileSync(path);
  if (!isUtf8(before)) {
    const { hasNewSyntax, errors } = examine(guessText(before), path);
    const problem = `${path}: This file is not UTF-8. Save it as UTF-8, and eject again.`;
    return { path, before, problems: hasNewSyntax || errors.length > 0 ? [problem] : [] };
  }

  const [, bom = "", code = ""] = /^(\uFEFF?)([^]*)/.exec(before.toString()) ?? [];
  const { analyzed, errors } = examine(code, path);
  const problems = errors.map(
    (error) => `${path}:${error.loc.line}:${error.loc.column + 1}: ${messageOf(error)}`,
  );
  if (!analyzed || problems.length > 0) return { path, before, problems };
  return { path, before, after: Buffer.from(bom + lowerToText(analyzed, "read").text), problems };
}
