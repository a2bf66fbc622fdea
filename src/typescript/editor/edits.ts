// TypeScript computes its edits on the lowered text. These functions convert them to the user's
// text. A fix or a refactoring is converted completely or refused, since half of one breaks code.
import { EditCheck, mentionsGeneratedName, type TextEdit } from "../../text";
import type { EditorFile } from "./file";

/** Converts edits of the lowered text to the user's. Returns undefined to refuse them. */
export type EditPolicy = (file: EditorFile, edits: TextEdit[]) => TextEdit[] | undefined;

export const CANNOT_REWRITE = "This would rewrite a loop that has clauses.";

const checks = new WeakMap<EditorFile, EditCheck | undefined>();

/**
 * For completions and edits to imports, which move no code. Refuses all the edits if one touches
 * generated code or mentions a generated name.
 */
export function mappedEdits(file: EditorFile, edits: readonly TextEdit[]): TextEdit[] | undefined {
  const mapped = edits.flatMap((edit) => {
    // A new import goes at offset 0, even if the file begins with a loop and so with generated code.
    const range = edit.end === 0 ? edit : file.toSourceExactly(edit);
    const leaks = file.lowered && mentionsGeneratedName(edit.text, file.lowered);
    return range && !leaks ? { start: range.start, end: range.end, text: edit.text } : [];
  });
  return mapped.length === edits.length ? mapped : undefined;
}

/**
 * Whether these edits to the user's text pass the check of meaning: the file still compiles, and
 * each jump and clause keeps its loop.
 */
export function passCheckOfMeaning(file: EditorFile, edits: readonly TextEdit[]): boolean {
  if (!checks.has(file)) {
    const analyzed = file.analyze();
    checks.set(file, analyzed && new EditCheck(analyzed));
  }
  return checks.get(file)?.allows(edits) ?? false;
}

/** For fixes and refactorings. Like `mappedEdits`, but they must pass the check of meaning too. */
export function checkedEdits(file: EditorFile, edits: readonly TextEdit[]): TextEdit[] | undefined {
  const mapped = mappedEdits(file, edits);
  return mapped && passCheckOfMeaning(file, mapped) ? mapped : undefined;
}

/**
 * For a rename. Edits inside generated code are left out, because the next lowering writes that
 * code again with the new name.
 */
export const usersEdits: EditPolicy = (file, edits) => file.keepUsersText(edits);
