// Moves the places in any message between the user's text and the lowered one, going by their shape.
import type * as lsp from "vscode-languageserver-protocol";
import type { TextEdit } from "../../text";
import { checkedEdits, type EditorFile } from "../../typescript/editor";
import { isExtended, type Document, type Extended } from "./document";
import type { Snapshot } from "./documents";

export type EditPolicy = (file: EditorFile, edits: TextEdit[]) => TextEdit[] | undefined;

interface Way {
  documents: Snapshot;
  range(document: Extended, range: lsp.Range): lsp.Range | undefined;
  edits: EditPolicy;
}

/** It takes the item that holds it out of the nearest list. */
const LOST = Symbol("lost");
/** The server's own, and a link's range in the document that was asked about. */
const [OPAQUE, ORIGIN] = ["data", "originSelectionRange"];

const isPosition = (value: object): value is lsp.Position =>
  "line" in value && "character" in value;
const isRange = (value: object): value is lsp.Range =>
  "start" in value && "end" in value && typeof value.start === "object";
const isEdit = (value: unknown): value is lsp.TextEdit =>
  typeof value === "object" && value !== null && "newText" in value;

export function editsToSource(
  { file, source, lowered }: Extended,
  edits: lsp.TextEdit[],
  policy: EditPolicy,
): lsp.TextEdit[] | undefined {
  const moved = policy(
    file,
    edits.map(({ range, newText }) => ({ ...lowered.offsetsOf(range), text: newText })),
  );
  return moved?.map((edit) => ({ range: source.rangeOf(edit), newText: edit.text }));
}

interface Located {
  uri?: unknown;
  targetUri?: string;
  textDocument?: { uri: string };
  /** The ranges of an incoming call are in the caller's file. */
  from?: { uri: string };
}

function move(value: unknown, outer: Document | undefined, way: Way): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    if (isExtended(outer) && isEdit(value[0]))
      return editsToSource(outer, value as lsp.TextEdit[], way.edits) ?? LOST;
    return value.map((item) => move(item, outer, way)).filter((item) => item !== LOST);
  }
  if (isRange(value)) return isExtended(outer) ? (way.range(outer, value) ?? LOST) : value;
  if (isPosition(value))
    return isExtended(outer)
      ? (way.range(outer, { start: value, end: value })?.start ?? LOST)
      : value;

  const { uri, targetUri, textDocument, from } = value as Located;
  const own = uri ?? targetUri ?? textDocument?.uri ?? from?.uri;
  const document = typeof own === "string" ? way.documents(own) : outer;
  const moved: Record<string, unknown> = {};
  for (const [key, child] of Object.entries(value)) {
    // The `changes` of a workspace edit are listed by URI.
    const about = key.includes(":") ? way.documents(key) : key === ORIGIN ? outer : document;
    moved[key] = key === OPAQUE ? child : move(child, about, way);
    if (key === "documentChanges" && (moved[key] as []).length < (child as []).length) return LOST;
  }
  // The user's name can stand in a generated declaration.
  if (moved.targetRange === LOST) moved.targetRange = moved.targetSelectionRange;
  if (moved.range === LOST) moved.range = moved.selectionRange ?? LOST;
  return Object.values(moved).includes(LOST) ? LOST : moved;
}

function moveAll<Message>(message: Message, about: Document | undefined, way: Way): Message | null {
  const moved = move(message, about, way);
  return moved === LOST ? null : (moved as Message);
}

export function rangeToSource(document: Extended, range: lsp.Range): lsp.Range | undefined {
  const moved = document.file.toSource(document.lowered.offsetsOf(range));
  return moved && document.source.rangeOf(moved);
}

export function rangeToLowered(document: Extended, range: lsp.Range): lsp.Range | undefined {
  const moved = document.file.rangeToLowered(document.source.offsetsOf(range));
  return moved && document.lowered.rangeOf(moved);
}

/** `document` is that of the places that name none. */
interface Scene {
  document: Document | undefined;
  documents: Snapshot;
}

/** Leaves out what is about generated code, and any action or edit that the policy refuses in part. */
export const toSource = <Answer>(
  answer: Answer,
  { document, documents }: Scene,
  edits: EditPolicy = checkedEdits,
): Answer | null => moveAll(answer, document, { documents, range: rangeToSource, edits });

/** Nothing for a question about our own syntax. */
export const toLowered = <Params>(params: Params, { document, documents }: Scene): Params | null =>
  moveAll(params, document, { documents, range: rangeToLowered, edits: () => undefined });
