// Whatever writes to a file with new syntax is either right or off.
import type * as ts from "typescript";
import { mentionsGeneratedName } from "../../../print";
import type { EditorFiles } from "./files";

/** These reprint code, or go by positions that are not the user's. Each takes the file's name first. */
const OFF = [
  "getApplicableRefactors",
  "getFormattingEditsForDocument",
  "getFormattingEditsForRange",
  "getFormattingEditsAfterKeystroke",
  "toggleLineComment",
  "toggleMultilineComment",
  "commentSelection",
  "uncommentSelection",
  "mapCode",
];

export function guardMethods(
  service: ts.LanguageService,
  files: EditorFiles,
): Partial<ts.LanguageService> {
  function isSafe({ fileName, textChanges }: ts.FileTextChanges): boolean {
    const file = files.get(fileName);
    if (!file) return true;
    const { lowered, check } = file;
    const edits = textChanges.map(({ span: { start, length }, newText }) => ({
      start,
      end: start + length,
      text: newText,
    }));
    return (
      !!lowered &&
      !edits.some(({ text }) => mentionsGeneratedName(text, lowered)) &&
      !!check?.allows(edits)
    );
  }

  const methods = service as unknown as Record<
    string,
    ((...args: unknown[]) => unknown) | undefined
  >;
  const off = OFF.map((name) => [
    name,
    (fileName: string, ...rest: unknown[]) =>
      files.get(fileName) ? [] : methods[name]?.(fileName, ...rest),
  ]);

  return {
    ...(Object.fromEntries(off) as object),

    getCodeFixesAtPosition: (...args) =>
      service.getCodeFixesAtPosition(...args).filter(({ changes }) => changes.every(isSafe)),

    getCombinedCodeFix(...args) {
      const fix = service.getCombinedCodeFix(...args);
      return fix.changes.every(isSafe) ? fix : { changes: [] };
    },

    organizeImports(...args) {
      const changes = service.organizeImports(...args);
      return changes.every(isSafe) ? changes : [];
    },

    // One that starts in a plain file can reach into others.
    getEditsForRefactor(...args) {
      const refactoring = service.getEditsForRefactor(...args);
      return refactoring?.edits.every(isSafe) === false
        ? { edits: [], notApplicableReason: "This would rewrite code that has loop clauses." }
        : refactoring;
    },

    getPasteEdits: (paste, ...rest) =>
      files.get(paste.targetFile) || files.get(paste.copiedFrom?.file ?? "")
        ? { edits: [], fixId: {} }
        : service.getPasteEdits(paste, ...rest),
  };
}
