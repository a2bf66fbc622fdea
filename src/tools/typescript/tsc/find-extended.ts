// A plain project loads nothing of ours but the scan.
import { createRequire } from "node:module";
import { isDeclarationFile, SOURCE_FILE } from "../../../file-names";
import { mayHaveNewSyntax } from "../../../scan";
import type { ExtendedFile } from "./extended-file";

export const mayBeExtended = (fileName: string): boolean =>
  SOURCE_FILE.test(fileName) && !isDeclarationFile(fileName);

/** Nothing for a plain file. */
export function extendedFileOf(fileName: string, code: string): ExtendedFile | undefined {
  if (!mayBeExtended(fileName) || !mayHaveNewSyntax(code, fileName)) return undefined;
  const loaded = createRequire(__filename)("./extended-file") as typeof import("./extended-file");
  return loaded.ExtendedFile.from(fileName, code);
}
