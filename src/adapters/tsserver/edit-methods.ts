// The requests that edit files. In a file with new syntax, each edit is either converted to the
// user's text and checked, or not offered at all.
import type * as ts from "typescript";
import { checkedEdits, FIXABLE_CODES, fixesAt, mappedEdits } from "../../typescript/editor";
import { actionsToSource, changesToSource } from "./answers";
import { wrapEach, type Context, type Methods } from "./context";
import { toSpan } from "./files";

/**
 * The methods that are turned off in a file with new syntax, each with the empty answer that it
 * gives. They would format the lowered text, or write it to disk.
 */
const OFF: Record<string, unknown> = {
  getFormattingEditsForDocument: [],
  getFormattingEditsForRange: [],
  getFormattingEditsAfterKeystroke: [],
  mapCode: [],
  preparePasteEditsForFile: false,
  getEmitOutput: { emitSkipped: true, outputFiles: [], diagnostics: [] },
};

/**
 * Editors ask for quick fixes only for the error codes that TypeScript lists as fixable. This adds
 * our codes to that list, through a private API since there is no public one.
 */
export function announceFixes(typescript: typeof ts): void {
  const { codefix } = typescript as { codefix?: { registerCodeFix?(registration: object): void } };
  codefix?.registerCodeFix?.({ errorCodes: FIXABLE_CODES, getCodeActions: () => undefined });
}

export function editMethods({ service, files }: Context): Methods {
  return {
    ...wrapEach(
      service,
      Object.keys(OFF),
      (method, name) =>
        (fileName, ...rest) =>
          files.get(fileName) ? OFF[name] : method(fileName, ...rest),
    ),

    getPasteEdits: (paste, ...rest) =>
      files.get(paste.targetFile) || files.get(paste.copiedFrom?.file ?? "")
        ? { edits: [], fixId: {} }
        : service.getPasteEdits(paste, ...rest),

    getCodeFixesAtPosition(fileName, start, end, codes, ...rest) {
      const file = files.get(fileName);
      const range = file ? file.rangeToLowered({ start, end }) : { start, end };
      const theirs = range
        ? service.getCodeFixesAtPosition(fileName, range.start, range.end, codes, ...rest)
        : [];
      const { code, name } = files.sourceOf(fileName);
      const ours = fixesAt(code, name, { start, end }, codes).map(({ description, edit }) => ({
        fixName: "loop-clauses",
        description,
        changes: [{ fileName, textChanges: [{ span: toSpan(edit), newText: edit.text }] }],
      }));
      return [...ours, ...actionsToSource(theirs, checkedEdits, files)];
    },

    getCombinedCodeFix: (...args) =>
      actionsToSource([service.getCombinedCodeFix(...args)], checkedEdits, files)[0] ?? {
        changes: [],
      },

    organizeImports: (...args) =>
      changesToSource(service.organizeImports(...args), checkedEdits, files) ?? [],

    getEditsForFileRename: (...args) =>
      changesToSource(service.getEditsForFileRename(...args), mappedEdits, files) ?? [],
  };
}
