// Moves the places in any answer of TypeScript's from the lowered text to the user's.
import type * as ts from "typescript";
import type { TextEdit } from "../../text";
import type { EditorFile } from "../../typescript/editor";
import { toRange, toSpan, type EditorFiles } from "./files";

/** An item is of no use without its own place, but can do without these. */
const OPTIONAL_SPANS = new Set(["contextSpan", "optionalReplacementSpan", "replacementSpan"]);
const GENERATED = Symbol("generated");

const isSpan = (value: object): value is ts.TextSpan => "start" in value && "length" in value;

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

/** Leaves out what is about generated code. `file` is that of the places that name none. */
export function toSource<Answer>(
  answer: Answer,
  file: EditorFile | undefined,
  files: EditorFiles,
): Answer | undefined {
  const moved = move(answer, file, files);
  return moved === GENERATED ? undefined : (moved as Answer);
}

export type EditPolicy = (file: EditorFile, edits: TextEdit[]) => TextEdit[] | undefined;

/** Nothing if the policy refuses the changes to any file. */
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
