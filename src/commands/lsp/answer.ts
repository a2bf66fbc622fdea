// Chooses the handler for each of the editor's requests.
import type * as lsp from "vscode-languageserver-protocol";
import { mappedEdits, usersEdits, type EditPolicy } from "../../typescript/editor";
import { completion, resolveCompletion } from "./completion";
import { decorationHandlers } from "./decorations";
import { isExtended, type Document } from "./document";
import { nameHandlers } from "./names";
import { toLowered, toSource } from "./places";
import { codeActions, diagnostics } from "./problems";
import { askAt, cursorOf, refusal, type AtPosition, type Handlers, type Request } from "./request";
import { structureHandlers } from "./structure";

/** For a feature that is turned off. The formatter would format the lowered text. */
const off = (): null => null;

/** These handlers serve plain files too, since they help to write a file's first clause. */
const FOR_ANY_FILE: Handlers<Document> = {
  "textDocument/completion": completion,
  "textDocument/codeAction": codeActions,
};

const FOR_NEW_SYNTAX: Handlers = {
  ...decorationHandlers,
  ...nameHandlers,
  ...structureHandlers,
  "textDocument/diagnostic": diagnostics,
  "textDocument/signatureHelp": (request: Request<AtPosition>) =>
    askAt(request, request.document.file.offsetInCall(cursorOf(request))),
  "textDocument/formatting": off,
  "textDocument/rangeFormatting": off,
  "textDocument/onTypeFormatting": off,
};

/** How the edits in an answer are converted. Methods that are not listed get `checkedEdits`. */
const EDIT_POLICIES: Record<string, EditPolicy> = {
  "textDocument/rename": usersEdits,
  "workspace/willRenameFiles": mappedEdits,
};

/**
 * The URI of the document that a request is about. Requests that hand back an earlier result have
 * it in that result: a call in `item`, and a code lens or a completion in `data`.
 */
export function uriOf(params: unknown): string {
  const { textDocument, item, data } = (params ?? {}) as Record<
    string,
    Partial<lsp.Location> | undefined
  >;
  return (textDocument ?? item ?? data)?.uri ?? "";
}

export async function answer(
  method: string,
  request: Request<unknown, Document | undefined>,
): Promise<unknown> {
  const { document, params, ask } = request;
  if (method === "completionItem/resolve")
    return resolveCompletion(request as Request<never, Document | undefined>);
  // The `data` of a code lens is private to the server, and a later version may change it.
  if (method === "codeLens/resolve" && !uriOf(params))
    throw refusal("This TypeScript's code lenses name no file. Update babel-plugin-loop-clauses.");
  const handlers = [document && FOR_ANY_FILE, isExtended(document) && FOR_NEW_SYNTAX];
  for (const table of handlers)
    if (table && Object.hasOwn(table, method)) return table[method]?.(request as Request<never>);

  // For every other request, only the positions are converted, on the way there and back.
  const inLowered = isExtended(document) ? toLowered(params as object, request) : {};
  return inLowered && toSource(await ask(inLowered), request, EDIT_POLICIES[method]);
}
