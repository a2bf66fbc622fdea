import type * as lsp from "vscode-languageserver-protocol";
import type { Document, Extended } from "./document";
import type { Snapshot } from "./documents";

export interface Capabilities {
  editor: lsp.ClientCapabilities;
  server: lsp.ServerCapabilities;
}

/** One of the editor's requests. */
export interface Request<Params, About = Extended> {
  params: Params;
  document: About;
  documents: Snapshot;
  capabilities: Capabilities;
  /** Asks the server the same, with these parameters changed. */
  ask: <Answer>(changes?: object, method?: string) => Promise<Answer | null>;
}

export type AtPosition = lsp.TextDocumentPositionParams;

/** By method. `never` lets each handler state its own parameters. */
export type Handlers<About = Extended> = Record<
  string,
  (request: Request<never, About>) => unknown
>;

/** Asks about an offset of the lowered text. There is no answer about our own syntax, which has none. */
export async function askAt<Answer>(
  { ask, document }: Request<unknown, Document>,
  offset: number | undefined,
  method?: string,
): Promise<Answer | null> {
  return offset === undefined
    ? null
    : ask<Answer>({ position: document.lowered.positionOf(offset) }, method);
}

export const cursorOf = ({ params, document }: Request<AtPosition, Document>): number =>
  document.source.offsetOf(params.position);
