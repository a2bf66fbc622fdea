// Completion: our names and clauses, followed by the server's own items.
import * as lsp from "vscode-languageserver-protocol";
import { completionsAt } from "../../typescript/editor";
import { isExtended, type Document } from "./document";
import { completionToSource } from "./places";
import { askAt, cursorOf, type AtPosition, type Request } from "./request";

type Completions = lsp.CompletionList | lsp.CompletionItem[];

/** What we put in the `data` of the server's items, to know their document when one is resolved. */
interface Tagged {
  uri?: string;
  serversData?: unknown;
}

const KINDS = { keyword: lsp.CompletionItemKind.Keyword, label: lsp.CompletionItemKind.Reference };

function listToSource(
  list: lsp.CompletionList,
  request: Request<unknown, Document>,
): lsp.CompletionList {
  const { uri, file } = request.document;
  const items = list.items.flatMap((item) => {
    const moved = !file?.isGeneratedName(item.label) && completionToSource(item, request);
    const data: Tagged | undefined = item.data ? { uri, serversData: item.data } : undefined;
    return moved ? { ...moved, data } : [];
  });
  const editRange = completionToSource(list.itemDefaults?.editRange, request) ?? undefined;
  return { ...list, items, itemDefaults: list.itemDefaults && { ...list.itemDefaults, editRange } };
}

export async function completion(
  request: Request<AtPosition, Document>,
): Promise<Completions | null> {
  const { fileName, source, file } = request.document;
  const { offer, askAt: at } = completionsAt(source.text, fileName, cursorOf(request), file);
  const answer = await askAt<Completions>(request, at);
  if (!offer && !(answer && file)) return answer;
  const list = Array.isArray(answer) ? { isIncomplete: false, items: answer } : answer;
  const theirs = list && file ? listToSource(list, request) : list;
  const ours = offer?.names.map((name) => ({
    label: name,
    kind: KINDS[offer.kind],
    sortText: "0",
    commitCharacters: [],
    textEdit: { range: source.rangeOf(offer.replaces), newText: name },
  }));
  return { isIncomplete: false, ...theirs, items: [...(ours ?? []), ...(theirs?.items ?? [])] };
}

/** Fills in the details of one item, such as the import that it needs. */
export async function resolveCompletion(
  request: Request<lsp.CompletionItem, Document | undefined>,
): Promise<lsp.CompletionItem | null> {
  const { params: item, document, ask } = request;
  // Our own items have no data, and nothing to fill in.
  if (!item.data) return item;
  const { serversData: data = item.data as unknown } = item.data as Tagged;
  if (!isExtended(document)) return ask({ data });
  // The edits that the item already has are in the user's text, and must not be converted again.
  const bare = { data, textEdit: undefined, additionalTextEdits: undefined };
  const resolved = await ask<lsp.CompletionItem>(bare);
  const imports = resolved?.additionalTextEdits ?? undefined;
  const additionalTextEdits = imports
    ? (completionToSource(imports, request) ?? undefined)
    : item.additionalTextEdits;
  return {
    ...item,
    ...resolved,
    data: item.data as Tagged,
    textEdit: item.textEdit,
    additionalTextEdits,
  };
}
