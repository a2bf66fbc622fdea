// Converts the positions in any answer of TypeScript's from the lowered text to the user's. It
// finds them by their shape, so it serves every method.
import type * as ts from "typescript";
import type { EditorFile, EditPolicy } from "../../typescript/editor";
import { toRange, toSpan, type EditorFiles } from "./files";

/** A result is still useful without these spans, so it stays if one is in generated code. */
const OPTIONAL_SPANS = new Set(["contextSpan", "optionalReplacementSpan", "replacementSpan"]);
/** Marks a span that exists only in generated code. The result that holds it is dropped. */
const GENERATED = Symbol("generated");

const isSpan = (value: object): value is ts.TextSpan => "start" in value && "length" in value;

/** `outer` is the file that the enclosing object names, or undefined if that file is plain. */
function move(value: unknown, outer: EditorFile | undefined, files: EditorFiles): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value))
    return value.map((item) => move(item, outer, files)).filter((item) => item !== GENERATED);
  if (isSpan(value)) {
    const range = outer?.toSource(toRange(value));
    return outer ? (range ? toSpan(range) : GENERATED) : value;
  }
  // The spans of an incoming call are in the caller's file.
  const item = value as { fileName?: string; file?: string; from?: { file: string } };
  const name = item.fileName ?? item.file ?? item.from?.file;
  const file = name === undefined ? outer : files.get(name);
  const moved: Record<string, unknown> = {};
  for (const [key, child] of Object.entries(value)) {
    const result = move(child, file, files);
    const isLost = result === GENERATED || (key === "spans" && (result as []).length === 0);
    if (!isLost) moved[key] = result;
    else if (!OPTIONAL_SPANS.has(key)) return GENERATED;
  }
  return moved;
}

/** `fileName` is the file of the spans that do not name one. */
export function toSource<T>(answer: T, files: EditorFiles, fileName?: string): T | undefined {
  const moved = move(answer, fileName === undefined ? undefined : files.get(fileName), files);
  return moved === GENERATED ? undefined : (moved as T);
}

/** Returns undefined if the policy refuses the changes to any one file. */
export function changesToSource(
  changes: readonly ts.FileTextChanges[],
  policy: EditPolicy,
  files: EditorFiles,
): ts.FileTextChanges[] | undefined {
  const moved = changes.flatMap((change) => {
    const file = files.get(change.fileName);
    if (!file) return change;
    const edits = policy(
      file,
      change.textChanges.map(({ span, newText }) => ({ ...toRange(span), text: newText })),
    );
    const textChanges = edits?.map((edit) => ({ span: toSpan(edit), newText: edit.text }));
    return textChanges ? { ...change, textChanges } : [];
  });
  return moved.length === changes.length ? moved : undefined;
}

/** Keeps the actions whose changes the policy accepts. */
export const actionsToSource = <Action extends { changes: readonly ts.FileTextChanges[] }>(
  actions: readonly Action[],
  policy: EditPolicy,
  files: EditorFiles,
): Action[] =>
  actions.flatMap((action) => {
    const changes = changesToSource(action.changes, policy, files);
    return changes ? { ...action, changes } : [];
  });
