// The texts that the server has been given. The only way to give it a text is to open the file, so
// every file with new syntax is open in the server, even if it is not open in the editor.
import { pathToFileURL } from "node:url";
import type * as lsp from "vscode-languageserver-protocol";
import { isProjectSource } from "../../project/file-names";
import { readSource } from "./disk";
import { createDocument, keyOf, languageOf, textAfter, type Document } from "./document";

/**
 * The documents at one moment. The user may type while the server works on a request, so an answer
 * is converted with the texts from when it was asked.
 */
export type Snapshot = (uri: string) => Document | undefined;

export class Documents {
  private current: ReadonlyMap<string, Document> = new Map();
  private readonly inEditor = new Set<string>();

  constructor(private readonly tellServer: (method: string, params: object) => void) {}

  snapshot(): Snapshot {
    const { current } = this;
    return (uri) => current.get(keyOf(uri));
  }

  isInEditor = (uri: string): boolean => this.inEditor.has(keyOf(uri));

  open({ textDocument: { uri, languageId, text, version } }: lsp.DidOpenTextDocumentParams): void {
    const key = keyOf(uri);
    this.inEditor.add(key);
    this.replace(key, createDocument(uri, languageId, text), version);
  }

  change(params: lsp.DidChangeTextDocumentParams): void {
    const { textDocument, contentChanges } = params;
    const key = keyOf(textDocument.uri);
    const old = this.current.get(key);
    if (!old) return this.tellServer("textDocument/didChange", params);
    const document = createDocument(old.uri, old.languageId, textAfter(old, contentChanges), old);
    this.current = new Map(this.current).set(key, document);
    this.tellServer(
      "textDocument/didChange",
      old.file || document.file
        ? { textDocument, contentChanges: [{ text: document.lowered.text }] }
        : params,
    );
  }

  close({ textDocument: { uri } }: lsp.DidCloseTextDocumentParams): void {
    const key = keyOf(uri);
    this.inEditor.delete(key);
    this.replace(key, undefined);
    // The key of a file is its path. If the file on disk has new syntax, the server still needs it open.
    if (key !== uri) this.read(key);
  }

  /** Reads a file that is new, changed or gone. Returns whether the server got a new text. */
  read(path: string): boolean {
    const uri = pathToFileURL(path).href;
    const key = keyOf(uri);
    if (this.inEditor.has(key) || !isProjectSource(path)) return false;
    const [old, code] = [this.current.get(key), readSource(path)];
    if (old?.source.text === code) return false;
    const document = code === undefined ? code : createDocument(uri, languageOf(path), code);
    if (!old && !document?.file) return false;
    this.replace(key, document?.file && document);
    return true;
  }

  private replace(key: string, document: Document | undefined, version: number = 0): void {
    const old = this.current.get(key);
    const next = new Map(this.current);
    if (old) this.tellServer("textDocument/didClose", { textDocument: { uri: old.uri } });
    if (document) {
      const { uri, languageId, lowered } = document;
      this.tellServer("textDocument/didOpen", {
        textDocument: { uri, languageId, version, text: lowered.text },
      });
      next.set(key, document);
    } else {
      next.delete(key);
    }
    this.current = next;
  }
}
