// Passes each message on between the editor and the server. In this folder, "the server" is always
// TypeScript's language server.
import * as lsp from "vscode-languageserver-protocol/node";
import { CANNOT_REWRITE } from "../../typescript/editor";
import { withoutAliases } from "./aliases";
import { answer, uriOf } from "./answer";
import { LABEL } from "./decorations";
import { toSource } from "./places";
import { refusal, type Capabilities } from "./request";
import { Workspace } from "./workspace";

type Params = object | undefined;

const SHUT_DOWN = "The server has been shut down.";

/**
 * The disk is checked just before these requests. They edit files that are not open, and an edit that
 * was computed for an older text would damage such a file.
 */
const RENAMES = ["textDocument/rename", "workspace/willRenameFiles"];

/** The arguments for sending a message. Given `undefined`, the library would send `[null]`. */
const listOf = (params: Params): object[] => (params === undefined ? [] : [params]);

/** Sends a notification. A closed connection is no error here: index.ts handles its closing. */
export async function tell(
  to: lsp.MessageConnection,
  method: string,
  params?: Params,
): Promise<void> {
  try {
    await to.sendNotification(method, ...listOf(params));
  } catch {
    return;
  }
}

interface Session extends lsp.Disposable {
  /** Whether the editor has sent `shutdown`. */
  isShutDown(): boolean;
}

export function relay(editor: lsp.MessageConnection, server: lsp.MessageConnection): Session {
  const capabilities: Capabilities = { editor: {}, server: {} };
  let folders: string[] = [];
  const warn = (message: string): void =>
    void tell(editor, "window/showMessage", {
      type: lsp.MessageType.Warning,
      message: `loop-clauses: ${message}`,
    });
  const workspace = new Workspace({
    tellServer: (method, params) => void tell(server, method, params),
    refresh() {
      // If the editor refuses, nothing is lost: it asks for diagnostics again at the next change.
      if (capabilities.editor.workspace?.diagnostics?.refreshSupport)
        editor.sendRequest("workspace/diagnostic/refresh").catch(() => undefined);
    },
    warn,
  });

  editor.onRequest("initialize", async (params: lsp.InitializeParams) => {
    const { workspaceFolders, rootUri } = params;
    folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    capabilities.editor = params.capabilities;
    // Our offsets count UTF-16 code units, the one encoding that every editor must support.
    const general = { ...params.capabilities.general, positionEncodings: ["utf-16"] };
    const result = await server.sendRequest<lsp.InitializeResult>("initialize", {
      ...params,
      capabilities: { ...params.capabilities, general },
    });
    capabilities.server = result.capabilities;
    const types = result.capabilities.semanticTokensProvider?.legend.tokenTypes;
    if (types && !types.includes(LABEL)) types.push(LABEL);
    return result;
  });

  let isShutDown = false;
  editor.onRequest("shutdown", () => {
    isShutDown = true;
    workspace.dispose();
    return server.sendRequest("shutdown");
  });

  editor.onRequest(async (method, params: Params, token) => {
    if (isShutDown) throw new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, SHUT_DOWN);
    workspace.stayAwake();
    if (RENAMES.includes(method)) workspace.checkDisk();
    const documents = workspace.documents.snapshot();
    function ask<Answer>(changes?: object, asked: string = method): Promise<Answer> {
      // A handler may ask again after `shutdown` has come, and the server would crash on that.
      if (isShutDown) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, SHUT_DOWN);
      // Partial results would reach the editor as progress, with their positions unconverted.
      const changed = params && { ...params, ...changes, partialResultToken: undefined };
      return server.sendRequest(asked, ...listOf(changed), token);
    }
    const result = await answer(method, {
      params,
      documents,
      document: documents(uriOf(params)),
      capabilities,
      ask,
    });
    return withoutAliases(result, workspace.documents.isInEditor);
  });

  editor.onNotification((method, params: Params) => {
    workspace.stayAwake();
    try {
      if (workspace.handleNotification(method, params)) void tell(server, method, params);
      if (method === "initialized") workspace.addFolders(folders);
    } catch (error) {
      warn(`${method} failed: ${(error as Error).message}`);
    }
  });

  const forEditor = (params: Params): Params | null =>
    toSource(params, { document: undefined, documents: workspace.documents.snapshot() });
  server.onRequest((method, params: Params, token) => {
    const moved = forEditor(params);
    return moved === null
      ? refusal(CANNOT_REWRITE)
      : editor.sendRequest(method, ...listOf(moved), token);
  });
  server.onNotification((method, params: Params) => {
    const moved = forEditor(params);
    if (moved !== null) void tell(editor, method, moved);
  });

  // The library handles these two itself, so the general handlers above never see them.
  for (const [from, to] of [
    [editor, server],
    [server, editor],
  ] as const)
    for (const method of ["$/progress", "$/logTrace"])
      from.onNotification(method, (params: Params) => void tell(to, method, params));

  return { isShutDown: () => isShutDown, dispose: () => workspace.dispose() };
}
