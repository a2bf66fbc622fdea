// Keeps the server's texts current, as the editor and the disk change them.
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import type * as lsp from "vscode-languageserver-protocol";
import { isProjectSource } from "../../project/file-names";
import { Disk, type Change } from "./disk";
import { keyOf } from "./document";
import { Documents } from "./documents";
import { projectAround } from "./folders";

/** The messages that a workspace sends to the server and to the editor. */
interface Messages {
  tellServer(method: string, params: object): void;
  /** Tells the editor to ask for diagnostics again, since those that it shows may be out of date. */
  refresh(): void;
  warn(message: string): void;
}

/** Leaves out the URIs that are not files, such as those of untitled tabs. */
const pathsOf = (uris: string[]): string[] =>
  uris.flatMap((uri) => (keyOf(uri) === uri ? [] : keyOf(uri)));

export class Workspace {
  readonly documents: Documents;
  private readonly disk: Disk;

  constructor(private readonly messages: Messages) {
    this.documents = new Documents((method, params) => messages.tellServer(method, params));
    let hasWarned = false;
    this.disk = new Disk(
      (changes) => this.changed(changes),
      ({ message }) => {
        if (!hasWarned) messages.warn(`Changes on disk may go unnoticed: ${message}`);
        hasWarned = true;
      },
    );
  }

  addFolders(uris: string[]): void {
    for (const folder of pathsOf(uris)) this.add(folder, true);
  }

  /** Handles a notification from the editor. Returns whether to pass it on to the server. */
  handleNotification(method: string, params: unknown): boolean {
    switch (method) {
      case "textDocument/didOpen": {
        const opened = params as lsp.DidOpenTextDocumentParams;
        this.documents.open(opened);
        for (const path of pathsOf([opened.textDocument.uri]).filter(isProjectSource))
          this.addAround(dirname(path));
        return false;
      }
      case "textDocument/didChange":
        this.documents.change(params as lsp.DidChangeTextDocumentParams);
        return false;
      case "textDocument/didClose":
        this.documents.close(params as lsp.DidCloseTextDocumentParams);
        return false;
      case "workspace/didChangeWatchedFiles": {
        const { changes } = params as lsp.DidChangeWatchedFilesParams;
        if (this.read(pathsOf(changes.map(({ uri }) => uri)))) this.messages.refresh();
        return true;
      }
      case "workspace/didChangeWorkspaceFolders": {
        const { added } = (params as lsp.DidChangeWorkspaceFoldersParams).event;
        this.addFolders(added.map(({ uri }) => uri));
        return true;
      }
      default:
        return true;
    }
  }

  stayAwake(): void {
    this.disk.stayAwake();
  }

  checkDisk(): void {
    this.disk.checkNow();
  }

  dispose(): void {
    this.disk.dispose();
  }

  /**
   * An open file can lie outside the editor's roots: there may be no root, or the root may be a link
   * and the file opened by its real path. Its project is then added, or else just its neighbours.
   */
  private addAround(folder: string): void {
    if (this.disk.covers(folder)) return;
    const project = projectAround(folder);
    if (project) this.add(project, true);
    this.add(folder, false);
  }

  private add(folder: string, isDeep: boolean): void {
    this.read(this.disk.add(folder, isDeep).map(({ path }) => path));
  }

  /** Returns whether the server got a new text. */
  private read(paths: string[]): boolean {
    return paths.filter((path) => this.documents.read(path)).length > 0;
  }

  private changed(found: Change[]): void {
    const gotNewText = this.read(found.map(({ path }) => path));
    // The server caches what it read from disk, also for a file that has since lost its clauses.
    const changes = found.map(({ path, type }) => ({ uri: pathToFileURL(path).href, type }));
    this.messages.tellServer("workspace/didChangeWatchedFiles", { changes });
    if (gotNewText) this.messages.refresh();
  }
}
