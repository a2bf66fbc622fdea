// Tells the files with new syntax from plain ones. `ExtendedFile` is loaded only when one is found,
// so that a plain project does not load the compiler.
import { createRequire } from "node:module";
import { isDeclarationFile, SOURCE_FILE } from "../../project/file-names";
import { mayHaveDoubtfulEmpty } from "../../compiler/scan";
import { readText, refuseIfTooLarge } from "../../text/reader";
import type { ExtendedFile } from "./extended-file";

export const mayBeExtended = (fileName: string): boolean =>
  SOURCE_FILE.test(fileName) && !isDeclarationFile(fileName);

/** Call this before TypeScript parses the file, since that alone could use up the memory. */
export function refuseIfTooLargeToLower(fileName: string, code: string): void {
  if (mayBeExtended(fileName)) refuseIfTooLarge(fileName, code);
}

/**
 * Returns `undefined` for a plain file. A file that TypeScript parsed without errors is plain, unless
 * it has `empty` with its brace on the next line, which is valid JavaScript but usually a mistake.
 */
export function extendedFileOf(
  fileName: string,
  code: string,
  hasSyntaxErrors: boolean,
): ExtendedFile | undefined {
  const isSuspect = mayBeExtended(fileName) && (hasSyntaxErrors || mayHaveDoubtfulEmpty(code));
  if (!isSuspect) return undefined;
  const reading = readText(fileName, code, { purpose: "check" });
  if (reading.kind === "plain") return undefined;
  const loaded = createRequire(__filename)("./extended-file") as typeof import("./extended-file");
  return new loaded.ExtendedFile(fileName, code, reading);
}
