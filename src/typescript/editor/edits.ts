// TypeScript edits the lowered text. An edit reaches the user's whole, or not at all.
import { mentionsGeneratedName } from "../../text";
import { EditCheck, type TextEdit } from "../../text";
import type { Range } from "../../compiler/syntax";
import type { EditorFile } from "./file";

const checks = new WeakMap<EditorFile, EditCheck | undefined>();

function rangeToEdit(file: EditorFile, range: Range): Range | undefined {
  // An import goes before the first statement, even if that is a loop.
  return range.end === 0 ? range : file.toSourceExactly(range);
}

/** For edits to imports, which move no code. Nothing if one of them touches generated code. */
export function mappedEdits(file: EditorFile, edits: readonly TextEdit[]): TextEdit[] | undefined {
  const mapped = edits.flatMap((edit) => {
    const range = rangeToEdit(file, edit);
    const leaks = file.lowered && mentionsGeneratedName(edit.text, file.lowered);
    return range && !leaks ? { start: range.start, end: range.end, text: edit.text } : [];
  });
  return mapped.length === edits.length ? mapped : undefined;
}

/** Whether these edits to the user's text pass the check of meaning. */
export function keepMeaning(file: EditorFile, edits: readonly TextEdit[]): boolean {
  if (!checks.has(file)) {
    const analyzed = file.analyze();
    checks.set(file, analyzed && new EditCheck(analyzed));
  }
  return checks.get(file)?.allows(edits) ?? false;
}

/** For any other edits. Nothing unless they also pass the check of meaning. */
export function checkedEdits(file: EditorFile, edits: readonly TextEdit[]): TextEdit[] | undefined {
  const mapped = mappedEdits(file, edits);
  return mapped && keepMeaning(file, mapped) ? mapped : undefined;
}

/** For a rename. Generated code repeats some of the user's names, and follows of itself. */
export const usersEdits = (file: EditorFile, edits: readonly TextEdit[]): TextEdit[] =>
  edits.flatMap((edit) => {
    const range = file.toSourceExactly(edit);
    return range ? { ...edit, ...range } : [];
  });
