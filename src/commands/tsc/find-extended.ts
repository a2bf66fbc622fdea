// A plain project loads nothing of ours but the scan.
import { createRequire } from "node:module";
import { isDeclarationFile, SOURCE_FILE } from "../../project/file-names";
import { mayHaveDoubtfulEmpty } from "../../compiler/scan";
import { readText } from "../../text/reader";
import type { ExtendedFile } from "./extended-file";

export const mayBeExtended = (fileName: string): boolean =>
  SOURCE_FILE.test(fileName) && !isDeclarationFile(fileName);

/** Nothing for a plain file. What TypeScript can parse is plain, and costs no second parse. */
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
