// Keeps generated code out of what the editor offers.
import type * as ts from "typescript";
import type { EditorFiles } from "./files";

export function guardMethods(
  service: ts.LanguageService,
  files: EditorFiles,
): Partial<ts.LanguageService> {
  const isGenerated = (fileName: string, word: string): boolean =>
    files.get(fileName)?.lowered?.generatedNames.has(word) ?? false;
  const writesGeneratedCode = ({ fileName, textChanges }: ts.FileTextChanges): boolean =>
    textChanges.some(({ newText }) =>
      newText.match(/[\p{ID_Continue}$]+/gu)?.some((word) => isGenerated(fileName, word)),
    );

  return {
    getCompletionsAtPosition(fileName, ...rest) {
      const completions = service.getCompletionsAtPosition(fileName, ...rest);
      if (!completions || !files.get(fileName)) return completions;
      return {
        ...completions,
        entries: completions.entries.filter(({ name }) => !isGenerated(fileName, name)),
      };
    },

    // A refactoring reprints the code that it moves, and would write the lowered form.
    getApplicableRefactors: (fileName, ...rest) =>
      files.get(fileName) ? [] : service.getApplicableRefactors(fileName, ...rest),

    getCodeFixesAtPosition: (...args) =>
      service
        .getCodeFixesAtPosition(...args)
        .filter(({ changes }) => !changes.some(writesGeneratedCode)),
  };
}
