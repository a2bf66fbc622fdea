// A plain project loads nothing of ours but the scan.
import { createRequire } from "node:module";
import { isDeclarationFile, SOURCE_FILE } from "../../project/file-names";
import { mayHaveDoubtfulEmpty, mayHaveNewSyntax } from "../../compiler/scan";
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
  if (!isSuspect || !mayHaveNewSyntax(code, fileName)) return undefined;
  const loaded = createRequire(__filename)("./extended-file") as typeof import("./extended-file");
  return loaded.ExtendedFile.from(fileName, code);
}
