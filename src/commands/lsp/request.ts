import * as lsp from "vscode-languageserver-protocol";
import type { Document, ExtendedDocument } from "./document";
import type { Snapshot } from "./documents";

export interface Capabilities {
  editor: lsp.ClientCapabilities;
  server: lsp.ServerCapabilities;
}

/** One of the editor's requests. */
export interface Request<Params, About = ExtendedDocument> {
  params: Params;
  document: About;
  documents: Snapshot;
  capabilities: Capabilities;
  /** Sends the request on to the server, with these parameters changed, or as another method. */
  ask: <Answer>(changes?: object, method?: string) => Promise<Answer | null>;
}

export type AtPosition = lsp.TextDocumentPositionParams;

/** Handlers by the name of their method. `never` lets each handler state its own parameters. */
export type Handlers<About = ExtendedDocument> = Record<
  string,
  (request: Request<never, About>) => unknown
>;

/**
 * Asks the server about an offset of the lowered text. A cursor in new syntax has no such offset,
 * and gets null.
 */
export async function askAt<Answer>(
  { ask, document }: Request<unknown, Document>,
  offset: number | undefined,
  method?: string,
): Promise<Answer | null> {
  return offset === undefined
    ? null
    : ask<Answer>({ position: document.lowered.positionOf(offset) }, method);
}

/** An error that the editor shows to the user. */
export const refusal = (message: string): lsp.ResponseError =>
  new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, message);

export const cursorOf = ({ params, document }: Request<AtPosition, Document>): number =>
  document.source.offsetOf(params.position);
