// Diagnostics are mapped as for tsc. Volar would drop those that only end in generated code.
import type * as ts from "typescript";
import { sourceRangeOf, toDiagnostic } from "../diagnostics";
import { inLoweredText, type EditorFiles } from "./files";

export function diagnosticMethods(
  unmapped: ts.LanguageService,
  files: EditorFiles,
): Partial<ts.LanguageService> {
  function toSource<T extends ts.Diagnostic>(diagnostics: readonly T[]): T[] {
    return diagnostics.flatMap((diagnostic) => {
      const { start = 0, length = 0, code } = diagnostic;
      const relatedInformation =
        diagnostic.relatedInformation && toSource(diagnostic.relatedInformation);
      const file = diagnostic.file && files.get(diagnostic.file.fileName);
      if (!file?.lowered) return { ...diagnostic, relatedInformation };
      const range = sourceRangeOf(file.lowered, inLoweredText(file, { start, length }), code);
      return range
        ? { ...diagnostic, relatedInformation, start: range.start, length: range.end - range.start }
        : [];
    });
  }

  // Not in TypeScript's declarations: it checks the visible part of a long file first.
  const { getRegionSemanticDiagnostics: checkRegion } = unmapped as {
    getRegionSemanticDiagnostics?: (...args: unknown[]) => unknown;
  };
  const region = checkRegion && {
    getRegionSemanticDiagnostics: (fileName: string, ranges: unknown): unknown =>
      files.get(fileName)?.lowered ? undefined : checkRegion(fileName, ranges),
  };

  return {
    ...region,
    getSyntacticDiagnostics(fileName) {
      const { code = "", errors = [] } = files.get(fileName) ?? {};
      const file = errors.length > 0 && unmapped.getProgram()?.getSourceFile(fileName);
      return file
        ? errors.map((error) => toDiagnostic(error, file, code))
        : toSource(unmapped.getSyntacticDiagnostics(fileName));
    },
    getSemanticDiagnostics: (fileName) => toSource(unmapped.getSemanticDiagnostics(fileName)),
    getSuggestionDiagnostics: (fileName) => toSource(unmapped.getSuggestionDiagnostics(fileName)),
  };
}
