import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver-protocol";
import { completionsAt, mappedEdits, type Offer } from "../../typescript/editor";
import { isExtended, type Document, type Extended } from "./document";
import type { Snapshot } from "./documents";
import { editsToSource } from "./places";
import { askAt, cursorOf, type AtPosition, type Request } from "./request";

type Completions = lsp.CompletionList | lsp.CompletionItem[];
type Ranges = Partial<Record<"range" | "insert" | "replace", lsp.Range>>;

function itemsOf({ names, kind, replaces }: Offer, { source }: Document): lsp.CompletionItem[] {
  return names.map((name) => ({
    label: name,
    kind: kind === "keyword" ? lsp.CompletionItemKind.Keyword : lsp.CompletionItemKind.Reference,
    sortText: "0",
    commitCharacters: [],
    textEdit: { range: source.rangeOf(replaces), newText: name },
  }));
}

/** Nothing for an edit that would replace generated code. */
function withRangesMoved<Edit extends Ranges>(edit: Edit, document: Extended): Edit | undefined {
  const moved = { ...edit };
  for (const key of ["range", "insert", "replace"] as const) {
    const range = edit[key];
    const inSource = range && document.file.toSourceExactly(document.lowered.offsetsOf(range));
    if (inSource) moved[key] = document.source.rangeOf(inSource);
    else if (range) return undefined;
  }
  return moved;
}

function forUser(list: lsp.CompletionList, document: Extended): lsp.CompletionList {
  const items = list.items.flatMap((item) => {
    if (document.file.isGeneratedName(item.label)) return [];
    if (!item.textEdit && !item.additionalTextEdits) return item;
    const textEdit = item.textEdit && withRangesMoved(item.textEdit, document);
    const imports = editsToSource(document, item.additionalTextEdits ?? [], mappedEdits);
    if (!imports || (item.textEdit && !textEdit)) return [];
    return { ...item, textEdit, additionalTextEdits: item.additionalTextEdits && imports };
  });
  const shared = list.itemDefaults?.editRange;
  if (!shared) return { ...list, items };
  const editRange =
    "start" in shared
      ? withRangesMoved({ range: shared }, document)?.range
      : withRangesMoved(shared, document);
  return { ...list, items, itemDefaults: { ...list.itemDefaults, editRange } };
}

export async function completion(
  request: Request<AtPosition, Document>,
): Promise<Completions | null> {
  const { document } = request;
  const { fileName, source, file } = document;
  const offset = cursorOf(request);
  const offer = fileName ? completionsAt(source.text, fileName, offset, file) : undefined;
  const answer = offer?.isAll
    ? null
    : await askAt<Completions>(request, file ? file.toLowered(offset) : offset);
  if (!offer && !(answer && file)) return answer;
  const list = Array.isArray(answer) ? { isIncomplete: false, items: answer } : answer;
  const theirs = list && isExtended(document) ? forUser(list, document) : list;
  const ours = offer ? itemsOf(offer, document) : [];
  return { isIncomplete: false, ...theirs, items: [...ours, ...(theirs?.items ?? [])] };
}

/** The server notes the file in each of its items. */
function documentOfItem(item: lsp.CompletionItem, documents: Snapshot): Document | undefined {
  const { fileName = "" } = (item.data ?? {}) as { fileName?: string };
  // It writes `untitled:Untitled-1` as `^/untitled/ts-nul-authority/Untitled-1`.
  const [, scheme, rest] = /^\^\/(.+?)\/ts-nul-authority\/(.*)/.exec(fileName) ?? [];
  return documents(scheme ? `${scheme}:${rest}` : pathToFileURL(fileName).href);
}

export async function resolveCompletion({
  params: item,
  documents,
  ask,
}: Request<lsp.CompletionItem, unknown>): Promise<lsp.CompletionItem | null> {
  // One of ours.
  if (!item.data) return item;
  const document = documentOfItem(item, documents);
  if (!isExtended(document)) return ask();
  // The edits that the item has are in the user's text already.
  const resolved = await ask<lsp.CompletionItem>({
    textEdit: undefined,
    additionalTextEdits: undefined,
  });
  const imports = resolved?.additionalTextEdits;
  return {
    ...item,
    ...resolved,
    textEdit: item.textEdit,
    additionalTextEdits: imports
      ? editsToSource(document, imports, mappedEdits)
      : item.additionalTextEdits,
  };
}
