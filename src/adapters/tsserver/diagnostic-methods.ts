// Errors, warnings and suggestions, at their places in the user's text.
import type * as ts from "typescript";
import { toDiagnostic } from "../../typescript/diagnostics";
import type { EditorFile } from "../../typescript/editor";
import { wrapEach, type Context, type Methods } from "./context";
import { toRange, toSpan } from "./files";

/**
 * A view of TypeScript's tree that has the user's text. tsserver converts the offsets of some
 * diagnostics to lines through their `file`, and caches the lines in its private `lineMap`.
 */
function withUsersText(tree: ts.SourceFile, { code }: EditorFile): ts.SourceFile {
  if (tree.getLineStarts() !== Reflect.get(tree, "lineMap"))
    throw new Error(
      "This TypeScript would show errors on the wrong lines. Update babel-plugin-loop-clauses, or use TypeScript 6.0.",
    );
  const fields = { text: { value: code }, lineMap: { value: undefined, writable: true } };
  return Object.create(tree, fields) as ts.SourceFile;
}

export function diagnosticMethods({ service, files }: Context): Methods {
  function toSource<T extends ts.Diagnostic>(diagnostics: readonly T[]): T[] {
    return diagnostics.flatMap((diagnostic) => {
      const { file: tree, start = 0, length = 0, code } = diagnostic;
      const relatedInformation =
        diagnostic.relatedInformation && toSource(diagnostic.relatedInformation);
      const file = tree && files.get(tree.fileName);
      if (!file) return { ...diagnostic, relatedInformation };
      const range = file.problemToSource(toRange({ start, length }), code);
      return range
        ? { ...diagnostic, ...toSpan(range), relatedInformation, file: withUsersText(tree, file) }
        : [];
    });
  }

  return {
    // tsserver calls this private method to check the visible part of a long file first. A file
    // with new syntax skips that step, and is checked whole.
    ...wrapEach(service, ["getRegionSemanticDiagnostics"], (check) => (fileName, ranges) => {
      const region = files.get(fileName)
        ? undefined
        : (check(fileName, ranges) as { diagnostics: ts.Diagnostic[] } | undefined);
      return region && { ...region, diagnostics: toSource(region.diagnostics) };
    }),

    getSyntacticDiagnostics(fileName) {
      const file = files.get(fileName);
      const tree = file?.errors.length && service.getProgram()?.getSourceFile(fileName);
      return tree
        ? file.errors.map((error) => toDiagnostic(error, withUsersText(tree, file), file.code))
        : toSource(service.getSyntacticDiagnostics(fileName));
    },
    getSemanticDiagnostics: (fileName) => toSource(service.getSemanticDiagnostics(fileName)),
    getSuggestionDiagnostics: (fileName) => toSource(service.getSuggestionDiagnostics(fileName)),
  };
}
