// Keeps generated code out of what the editor offers.
import type * as ts from "typescript";
import { mentionsGeneratedName } from "../../../print";
import type { EditorFiles } from "./files";

export function guardMethods(
  service: ts.LanguageService,
  files: EditorFiles,
): Partial<ts.LanguageService> {
  function writesGeneratedCode({ fileName, textChanges }: ts.FileTextChanges): boolean {
    const lowered = files.get(fileName)?.lowered;
    return !!lowered && textChanges.some(({ newText }) => mentionsGeneratedName(newText, lowered));
  }

  return {
    getCompletionsAtPosition(fileName, ...rest) {
      const completions = service.getCompletionsAtPosition(fileName, ...rest);
      const generated = files.get(fileName)?.lowered?.generatedNames;
      if (!completions || !generated) return completions;
      return {
        ...completions,
        entries: completions.entries.filter(({ name }) => !generated.has(name)),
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
