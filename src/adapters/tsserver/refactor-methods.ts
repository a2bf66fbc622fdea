// A refactoring is offered if its edits pass the check of meaning.
import type * as ts from "typescript";
import { CANNOT_REWRITE, checkedEdits } from "../../typescript/editor";
import { changesToSource } from "./answers";
import type { Context, Methods } from "./context";

type Selection = number | ts.TextRange;

const REFUSAL = { edits: [], notApplicableReason: CANNOT_REWRITE };
const NEW_FILE = "Move to a new file";

/**
 * After a refactoring, the editor starts a rename at `renameLocation`, an offset in the edited
 * text. That offset is inside the text of one edit, so it shifts as far as that edit did.
 */
function moveRenameLocation(
  { edits, renameFilename, renameLocation }: ts.RefactorEditInfo,
  moved: ts.FileTextChanges[],
): number | undefined {
  if (renameLocation === undefined) return undefined;
  const [before = [], after = []] = [edits, moved].map((all) =>
    all.flatMap(({ fileName, textChanges }) => (fileName === renameFilename ? textChanges : [])),
  );
  let [growth, shift] = [0, 0];
  for (const [index, { span, newText }] of before.entries()) {
    if (span.start + growth > renameLocation) break;
    shift = (after[index]?.span.start ?? 0) - span.start;
    growth += newText.length - span.length;
  }
  return renameLocation + shift;
}

export function refactorMethods({ typescript, service, files }: Context): Methods {
  function toLowered(fileName: string, selection: Selection): Selection | undefined {
    const file = files.get(fileName);
    if (!file) return selection;
    if (typeof selection === "number") return file.toLowered(selection);
    const range = file.rangeToLowered({ start: selection.pos, end: selection.end });
    return range && { pos: range.start, end: range.end };
  }

  const getEditsForRefactor: ts.LanguageService["getEditsForRefactor"] = (
    fileName,
    format,
    selection,
    ...rest
  ) => {
    const at = toLowered(fileName, selection);
    if (at === undefined) return REFUSAL;
    const refactoring = service.getEditsForRefactor(fileName, format, at, ...rest);
    if (!refactoring) return refactoring;
    // A refactoring that starts in a plain file can edit files with new syntax too.
    const edits = changesToSource(refactoring.edits, checkedEdits, files);
    return edits
      ? { ...refactoring, edits, renameLocation: moveRenameLocation(refactoring, edits) }
      : REFUSAL;
  };

  return {
    getEditsForRefactor,

    getApplicableRefactors(fileName, selection, preferences, ...rest) {
      const at = toLowered(fileName, selection);
      if (at === undefined) return [];
      const refactors = service.getApplicableRefactors(fileName, at, preferences, ...rest);
      if (!files.get(fileName)) return refactors;

      const format = typescript.getDefaultFormatCodeSettings();
      const passes = (refactor: string, action: string): boolean => {
        // The user has not chosen the target file yet. Moving to a new file takes the same code out
        // of this one, so that is tried in its place.
        const [name, tried] =
          refactor === "Move to file" ? [NEW_FILE, NEW_FILE] : [refactor, action];
        return !getEditsForRefactor(fileName, format, selection, name, tried, preferences)
          ?.notApplicableReason;
      };
      return refactors.flatMap((refactor) => {
        const actions = refactor.actions.flatMap((action) => {
          if (!action.notApplicableReason && !passes(refactor.name, action.name)) return [];
          // `range` tells the editor what to highlight. Its lines and columns are the lowered text's.
          return { ...action, range: undefined };
        });
        return actions.length > 0 ? { ...refactor, actions } : [];
      });
    },

    getMoveToRefactoringFileSuggestions: (fileName, selection, ...rest) =>
      service.getMoveToRefactoringFileSuggestions(
        fileName,
        toLowered(fileName, selection) ?? 0,
        ...rest,
      ),
  };
}
