// Hover, go to definition, references and rename. typescript/editor/names.ts has their rules.
import * as lsp from "vscode-languageserver-protocol";
import type { Range } from "../../compiler/syntax";
import {
  CANNOT_RENAME,
  passCheckOfMeaning,
  nameAt,
  offsetOfVariable,
  offsetsOfCopies,
  placesOfName,
  usersEdits,
  type NameAt,
} from "../../typescript/editor";
import { toSource } from "./places";
import { askAt, cursorOf, refusal, type AtPosition, type Handlers, type Request } from "./request";

/** A place without a `uri` is in the document that the request is about. */
type Place = { range: lsp.Range; uri?: string };

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

const nameOf = (request: Request<AtPosition>): NameAt | undefined =>
  nameAt(request.document.file, cursorOf(request));

/** The server's answer about the variable at the cursor, with positions in the lowered text. */
const askLowered = <T>(request: Request<AtPosition>, method?: string): Promise<T | null> =>
  askAt(request, offsetOfVariable(request.document.file, cursorOf(request)), method);

/**
 * Every place of the name at the cursor, given the server's first `answer`. `pick` takes the places
 * out of an answer. A place that we add has only a range, and gets its other properties from `fields`.
 */
async function allPlaces<Answer, Item extends Place>(
  request: Request<AtPosition>,
  answer: Answer | null,
  pick: (answer: Answer) => Item[],
  fields: object,
): Promise<Item[]> {
  const { document, documents } = request;
  const { file, source, lowered } = document;
  const rangeOf = ({ uri, range }: Place): Range | undefined =>
    !uri || documents(uri) === document ? lowered.offsetsOf(range) : undefined;
  const found = answer ? pick(answer) : [];
  const offsets = offsetsOfCopies(file, found, rangeOf);
  const answers = await Promise.all(offsets.map((offset) => askAt<Answer>(request, offset)));
  const copies = answers.flatMap((other) => (other ? pick(other) : [])).filter(rangeOf);
  const { theirs, ours } = placesOfName(file, cursorOf(request), [...found, ...copies], rangeOf);
  const added = ours.map((range) => ({ ...fields, range: source.rangeOf(range) }) as Item);
  return [...(toSource(theirs, request, usersEdits) ?? []), ...added];
}

async function references(request: Request<lsp.ReferenceParams>): Promise<lsp.Location[]> {
  const { document, documents, params, ask } = request;
  const { uri, source } = document;
  // We find a variable's copies, and a loop object's uses as a label, from its declaration. So the
  // server is always asked for declarations, and they are taken out below if the editor wants none.
  const withDeclarations: Request<AtPosition> = {
    ...request,
    ask: (changes, method) => ask({ ...changes, context: { includeDeclaration: true } }, method),
  };
  const found = (await askLowered<lsp.Location[]>(withDeclarations)) ?? [];
  const all = await allPlaces(withDeclarations, found, (answer) => answer, { uri });
  if (params.context.includeDeclaration) return all;

  // To learn which places are declarations, ask again without them, and see which ones go missing.
  const idOf = ({ uri, range }: lsp.Location): string =>
    JSON.stringify([documents(uri)?.uri ?? uri, range.start]);
  const name = nameOf(request);
  const used = new Set((name ? found : await askLowered<lsp.Location[]>(request))?.map(idOf));
  const leftOut = found.filter((place) => !used.has(idOf(place)));
  const declarations = name
    ? [{ uri, range: source.rangeOf(name.declaration) }]
    : toSource(leftOut, request);
  const declared = new Set(declarations?.map(idOf));
  return all.filter((place) => !declared.has(idOf(place)));
}

/** The edits to the request's document. This is not a copy: changing the list changes `edit`. */
function editsTo(edit: lsp.WorkspaceEdit | null, request: Request<unknown>): lsp.TextEdit[] {
  const lists: [string, unknown[]][] = Object.entries(edit?.changes ?? {});
  for (const change of edit?.documentChanges ?? [])
    if ("edits" in change) lists.push([change.textDocument.uri, change.edits]);
  const [, edits = []] = lists.find(([uri]) => request.documents(uri) === request.document) ?? [];
  return edits as lsp.TextEdit[];
}

/** A name that is declared in generated code, such as `walk.index`, cannot be renamed. */
async function requireUsersName(request: Request<AtPosition>): Promise<void> {
  const definitions = (await askLowered<unknown[]>(request, "textDocument/definition")) ?? [];
  if (toSource(definitions, request)?.length !== definitions.length) throw refusal(CANNOT_RENAME);
}

async function rename(request: Request<lsp.RenameParams>): Promise<lsp.WorkspaceEdit | null> {
  const { file, source, uri } = request.document;
  const newText = request.params.newName;
  await requireUsersName(request);
  const found = await askLowered<lsp.WorkspaceEdit>(request);
  const here = await allPlaces(request, found, (answer) => editsTo(answer, request), { newText });
  if (found) {
    const moved = toSource(found, request, usersEdits);
    editsTo(moved, request).splice(0, Infinity, ...here);
    return moved;
  }
  if (here.length === 0) return null;
  // This is a break name or a label. A half-typed file cannot be checked, so its rename goes ahead.
  const edits = here.map(({ range }) => ({ ...source.offsetsOf(range), text: newText }));
  if (!IDENTIFIER.test(newText) || (file.errors.length === 0 && !passCheckOfMeaning(file, edits)))
    throw refusal(`${JSON.stringify(newText)} cannot be the name of these breaks.`);
  return { changes: { [uri]: here } };
}

export const nameHandlers: Handlers = {
  async "textDocument/hover"(request: Request<AtPosition>): Promise<lsp.Hover | null> {
    const name = nameOf(request);
    const hover = toSource(await askLowered<lsp.Hover>(request), request);
    if (!name) return hover;
    const contents = hover?.contents ?? { kind: lsp.MarkupKind.PlainText, value: name.title };
    return { contents, range: request.document.source.rangeOf(name.at) };
  },

  async "textDocument/definition"(request: Request<AtPosition>): Promise<unknown> {
    const { uri, source } = request.document;
    const name = nameOf(request);
    if (name) return [{ uri, range: source.rangeOf(name.declaration) }];
    return toSource(await askLowered(request), request);
  },

  "textDocument/references": references,

  async "textDocument/documentHighlight"(request: Request<AtPosition>): Promise<unknown> {
    const found = await askLowered<lsp.DocumentHighlight[]>(request);
    return allPlaces(request, found, (answer) => answer, { kind: lsp.DocumentHighlightKind.Read });
  },

  async "textDocument/prepareRename"(request: Request<AtPosition>): Promise<unknown> {
    const name = nameOf(request);
    if (name) return { range: request.document.source.rangeOf(name.at), placeholder: name.name };
    await requireUsersName(request);
    return toSource(await askLowered(request), request);
  },

  "textDocument/rename": rename,
};
