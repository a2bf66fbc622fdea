// Which of our parts answers each request.
import type * as lsp from "vscode-languageserver-protocol";
import { mappedEdits, usersEdits } from "../../typescript/editor";
import { completion, resolveCompletion } from "./completion";
import { decorationHandlers } from "./decorations";
import { isExtended, type Document } from "./document";
import { nameHandlers } from "./names";
import { toLowered, toSource, type EditPolicy } from "./places";
import { codeActions, diagnostics } from "./problems";
import { askAt, cursorOf, type AtPosition, type Handlers, type Request } from "./request";
import { structureHandlers } from "./structure";

const off = (): null => null;

/** A plain file gets these too, for writing its first clause. */
const FOR_ANY_FILE: Handlers<Document> = {
  "textDocument/completion": completion,
  "textDocument/codeAction": codeActions,
};

const FOR_NEW_SYNTAX: Handlers = {
  ...decorationHandlers,
  ...nameHandlers,
  ...structureHandlers,
  "textDocument/diagnostic": diagnostics,
  "textDocument/signatureHelp"(request: Request<AtPosition>) {
    const { file } = request.document;
    const offset = file.toLowered(cursorOf(request));
    return offset === undefined || file.isInGeneratedCall(offset) ? null : askAt(request, offset);
  },
  "textDocument/formatting": off,
  "textDocument/rangeFormatting": off,
  "textDocument/onTypeFormatting": off,
};

/** Any other edit has to pass the check of meaning. */
const EDIT_POLICIES: Record<string, EditPolicy> = {
  "textDocument/rename": usersEdits,
  "workspace/willRenameFiles": mappedEdits,
};

/** A request names its document, or hands back a call or a code lens that does. */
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
    return resolveCompletion(request as Request<never, unknown>);
  const handlers = [document && FOR_ANY_FILE, isExtended(document) && FOR_NEW_SYNTAX];
  for (const table of handlers)
    if (table && Object.hasOwn(table, method)) return table[method]?.(request as Request<never>);

  // Nothing is added to the others, and only their places move.
  const inLowered = isExtended(document) ? toLowered(params as object, request) : {};
  return inLowered && toSource(await ask(inLowered), request, EDIT_POLICIES[method]);
}
