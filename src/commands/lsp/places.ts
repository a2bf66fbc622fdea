// Converts the positions in any message between the user's text and the lowered text. It finds them
// by their shape, so it serves every method.
import type * as lsp from "vscode-languageserver-protocol";
import { checkedEdits, mappedEdits, type EditPolicy } from "../../typescript/editor";
import { isExtended, type Document, type ExtendedDocument } from "./document";
import type { Snapshot } from "./documents";

interface Conversion {
  documents: Snapshot;
  /** The method of `EditorFile` that converts a range. */
  ranges: "toSource" | "toSourceExactly" | "rangeToLowered";
  edits: EditPolicy;
}

/**
 * Marks a position that exists only in generated code. The result that contains it is dropped from
 * the response.
 */
const GENERATED = Symbol("generated");
/**
 * `data` is private to the server, and is left alone. `originSelectionRange` is in the document
 * that was asked about, although its link names another document.
 */
const [OPAQUE, ORIGIN] = ["data", "originSelectionRange"];

const isPosition = (value: object): value is lsp.Position =>
  "line" in value && "character" in value;
const isRange = (value: object): value is lsp.Range =>
  "start" in value && "end" in value && typeof value.start === "object";
const isEdit = (value: unknown): value is lsp.TextEdit =>
  typeof value === "object" && value !== null && "newText" in value;

function editsToSource(
  { file, source, lowered }: ExtendedDocument,
  edits: lsp.TextEdit[],
  policy: EditPolicy,
): lsp.TextEdit[] | undefined {
  const moved = policy(
    file,
    edits.map(({ range, newText }) => ({ ...lowered.offsetsOf(range), text: newText })),
  );
  return moved?.map((edit) => ({ range: source.rangeOf(edit), newText: edit.text }));
}

function moveRange(
  document: ExtendedDocument,
  range: lsp.Range,
  how: Conversion,
): lsp.Range | undefined {
  const { file, source, lowered } = document;
  const [from, to] = how.ranges === "rangeToLowered" ? [source, lowered] : [lowered, source];
  const moved = file[how.ranges](from.offsetsOf(range));
  return moved && to.rangeOf(moved);
}

interface Located {
  uri?: unknown;
  targetUri?: string;
  textDocument?: { uri: string };
  /** The ranges of an incoming call are in the caller's file. */
  from?: { uri: string };
}

function move(value: unknown, outer: Document | undefined, how: Conversion): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    if (isExtended(outer) && isEdit(value[0]))
      return editsToSource(outer, value as lsp.TextEdit[], how.edits) ?? GENERATED;
    return value.map((item) => move(item, outer, how)).filter((item) => item !== GENERATED);
  }
  if (isRange(value))
    return isExtended(outer) ? (moveRange(outer, value, how) ?? GENERATED) : value;
  if (isPosition(value))
    return isExtended(outer)
      ? (moveRange(outer, { start: value, end: value }, how)?.start ?? GENERATED)
      : value;

  const { uri, targetUri, textDocument, from } = value as Located;
  const own = uri ?? targetUri ?? textDocument?.uri ?? from?.uri;
  const document = typeof own === "string" ? how.documents(own) : outer;
  const moved: Record<string, unknown> = {};
  for (const [key, child] of Object.entries(value)) {
    // The `changes` of a workspace edit are listed by URI.
    const about = key.includes(":") ? how.documents(key) : key === ORIGIN ? outer : document;
    moved[key] = key === OPAQUE ? child : move(child, about, how);
    // An edit to several files is refused completely if the part for one file is.
    if (key === "documentChanges" && (moved[key] as []).length < (child as []).length)
      return GENERATED;
  }
  // A generated declaration can hold a name that the user wrote. The range of the name is then used
  // as the range of the declaration too.
  if (moved.targetRange === GENERATED) moved.targetRange = moved.targetSelectionRange;
  if (moved.range === GENERATED) moved.range = moved.selectionRange ?? GENERATED;
  return Object.values(moved).includes(GENERATED) ? GENERATED : moved;
}

/** A position belongs to `document`, unless an object around it names another URI. */
interface Context {
  document: Document | undefined;
  documents: Snapshot;
}

/** Makes a function that converts a message, or returns null if nothing of the message is left. */
const converter =
  (ranges: Conversion["ranges"], usualEdits: EditPolicy) =>
  <Message>(
    message: Message,
    { document, documents }: Context,
    edits: EditPolicy = usualEdits,
  ): Message | null => {
    const moved = move(message, document, { documents, ranges, edits });
    return moved === GENERATED ? null : (moved as Message);
  };

export const toSource = converter("toSource", checkedEdits);
/** A completion replaces its range, so that must hold nothing but the user's text. */
export const completionToSource = converter("toSourceExactly", mappedEdits);
export const toLowered = converter("rangeToLowered", () => undefined);
