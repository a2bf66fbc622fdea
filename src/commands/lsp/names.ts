// Hover, go to definition, references and rename, with the names that jumps use.
import * as lsp from "vscode-languageserver-protocol";
import {
  CANNOT_RENAME,
  declarationOf,
  keepMeaning,
  labelUsesOf,
  nameAt,
  placesOf,
  titleOf,
  usersEdits,
  type NameAt,
} from "../../typescript/editor";
import type { Extended } from "./document";
import { toSource } from "./places";
import { askAt, cursorOf, type AtPosition, type Handlers, type Request } from "./request";

type Place = { range: lsp.Range };

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

const nameOf = (request: Request<AtPosition>): NameAt | undefined =>
  nameAt(request.document.file, cursorOf(request));

const refusal = (message: string): Error =>
  new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, message);

/** The server's answer about the variable here, if there is one. A loop object is asked where it is declared. */
function askLowered<Answer>(request: Request<AtPosition>, method?: string): Promise<Answer | null> {
  const name = nameOf(request);
  if (name && name.kind !== "loop object") return Promise.resolve(null);
  const offset = name ? declarationOf(name).start : cursorOf(request);
  return askAt(request, request.document.file.toLowered(offset), method);
}

/** Every place in this file of the name here: those `found`, those of a loop variable's copies, and ours. */
async function placesHere<Answer, Item extends Place>(
  request: Request<AtPosition>,
  found: Answer | null,
  pick: (answer: Answer | null) => Item[],
  create: (range: lsp.Range) => Item,
): Promise<Item[]> {
  const { file, source, lowered } = request.document;
  const name = nameOf(request);
  if (name && name.kind !== "loop object")
    return placesOf(name).map((range) => create(source.rangeOf(range)));
  const linked = pick(found).flatMap(({ range }) => file.linkedTo(lowered.offsetOf(range.start)));
  const others = await Promise.all(linked.map((offset) => askAt<Answer>(request, offset)));
  return [found, ...others].flatMap(pick).flatMap((item) => {
    const range = file.toSourceExactly(lowered.offsetsOf(item.range));
    if (!range) return [];
    const asLabel = labelUsesOf(file, range.start).map((use) => create(source.rangeOf(use)));
    return [{ ...item, range: source.rangeOf(range) }, ...asLabel];
  });
}

async function references(request: Request<lsp.ReferenceParams>): Promise<lsp.Location[]> {
  const { document, documents, params, ask } = request;
  const isHere = ({ uri }: lsp.Location): boolean => documents(uri) === document;
  // The declaration leads to a variable's copies and to its uses as a label.
  const whole: Request<AtPosition> = {
    ...request,
    ask: (changes, method) => ask({ ...changes, context: { includeDeclaration: true } }, method),
  };
  const found = await askLowered<lsp.Location[]>(whole);
  const here = await placesHere(
    whole,
    found,
    (answer) => answer?.filter(isHere) ?? [],
    (range) => ({ uri: document.uri, range }),
  );
  const all = [
    ...here,
    ...(toSource(
      found?.filter((place) => !isHere(place)),
      request,
    ) ?? []),
  ];
  if (params.context.includeDeclaration) return all;

  const name = nameOf(request);
  const uses = name ? found : await askLowered<lsp.Location[]>(request);
  const idOf = ({ uri, range }: lsp.Location): string =>
    JSON.stringify([documents(uri)?.uri ?? uri, range.start]);
  const used = new Set(uses?.map(idOf));
  const declarations = name
    ? [{ uri: document.uri, range: document.source.rangeOf(declarationOf(name)) }]
    : (toSource(
        found?.filter((place) => !used.has(idOf(place))),
        request,
      ) ?? []);
  const declared = new Set(declarations.map(idOf));
  return all.filter((place) => !declared.has(idOf(place)));
}

/** The server's list of edits to one document, which the caller may change. */
function editsTo(
  edit: lsp.WorkspaceEdit | null,
  { document, documents }: Request<unknown>,
): lsp.TextEdit[] {
  const lists: [string, unknown[]][] = [
    ...Object.entries(edit?.changes ?? {}),
    ...(edit?.documentChanges ?? []).flatMap((change): [string, unknown[]][] =>
      "edits" in change ? [[change.textDocument.uri, change.edits]] : [],
    ),
  ];
  return (lists.find(([uri]) => documents(uri) === document)?.[1] ?? []) as lsp.TextEdit[];
}

function checkNewName({ file, source }: Extended, edits: lsp.TextEdit[], newName: string): void {
  const inSource = edits.map(({ range }) => ({ ...source.offsetsOf(range), text: newName }));
  // A half-typed file cannot be checked, and TypeScript renames in one too.
  if (!IDENTIFIER.test(newName) || (file.errors.length === 0 && !keepMeaning(file, inSource)))
    throw refusal(`${JSON.stringify(newName)} cannot be the name of these breaks.`);
}

/** The members of a loop object are declared in generated code. */
async function requireUsersName(request: Request<AtPosition>): Promise<void> {
  const definitions = (await askLowered<unknown[]>(request, "textDocument/definition")) ?? [];
  if ((toSource(definitions, request)?.length ?? 0) < definitions.length)
    throw refusal(CANNOT_RENAME);
}

async function rename(request: Request<lsp.RenameParams>): Promise<lsp.WorkspaceEdit | null> {
  const { document, params } = request;
  await requireUsersName(request);
  const found = await askLowered<lsp.WorkspaceEdit>(request);
  const here = await placesHere(
    request,
    found,
    (answer) => editsTo(answer, request),
    (range) => ({ range, newText: params.newName }),
  );
  if (!found) {
    if (here.length === 0) return null;
    checkNewName(document, here, params.newName);
    return { changes: { [document.uri]: here } };
  }
  const moved = toSource(found, request, usersEdits);
  editsTo(moved, request).splice(0, Infinity, ...here);
  return moved;
}

export const nameHandlers: Handlers = {
  async "textDocument/hover"(request: Request<AtPosition>): Promise<lsp.Hover | null> {
    const name = nameOf(request);
    const hover = toSource(await askLowered<lsp.Hover>(request), request);
    if (!name) return hover;
    const contents = hover?.contents ?? { kind: lsp.MarkupKind.PlainText, value: titleOf(name) };
    return { contents, range: request.document.source.rangeOf(name.at) };
  },

  async "textDocument/definition"(request: Request<AtPosition>): Promise<unknown> {
    const { uri, source } = request.document;
    const name = nameOf(request);
    return name
      ? [{ uri, range: source.rangeOf(declarationOf(name)) }]
      : toSource(await askLowered(request), request);
  },

  "textDocument/references": references,

  "textDocument/documentHighlight": async (request: Request<AtPosition>) =>
    placesHere(
      request,
      await askLowered<lsp.DocumentHighlight[]>(request),
      (answer) => answer ?? [],
      (range) => ({ range, kind: lsp.DocumentHighlightKind.Read }),
    ),

  async "textDocument/prepareRename"(request: Request<AtPosition>): Promise<unknown> {
    const name = nameOf(request);
    if (name) return { range: request.document.source.rangeOf(name.at), placeholder: name.name };
    await requireUsersName(request);
    return toSource(await askLowered(request), request);
  },

  "textDocument/rename": rename,
};
