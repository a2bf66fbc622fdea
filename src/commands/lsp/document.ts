import { fileURLToPath } from "node:url";
import type * as lsp from "vscode-languageserver-protocol";
import { EditorFile, nameToRead } from "../../typescript/editor";
import { TextLines } from "./lines";

const EXTENSIONS = new Map([
  ["javascript", ".js"],
  ["javascriptreact", ".jsx"],
  ["typescript", ".ts"],
  ["typescriptreact", ".tsx"],
]);

/** One version of a text: that of an open tab, or of a file with new syntax on disk. */
export interface Document {
  uri: string;
  languageId: string;
  /** A name whose extension tells the language. Missing for a file that can have no clauses. */
  fileName: string | undefined;
  source: TextLines;
  /** What the server reads. */
  lowered: TextLines;
  /** Missing for a plain file. */
  file: EditorFile | undefined;
}

export interface ExtendedDocument extends Document {
  file: EditorFile;
}

export const isExtended = (document: Document | undefined): document is ExtendedDocument =>
  !!document?.file;

/**
 * The key for a document: its path, or its URI if it is not a file. URIs cannot be compared,
 * because the editor and the server escape characters and write drive letters differently.
 */
export function keyOf(uri: string): string {
  try {
    return fileURLToPath(uri).replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
  } catch {
    return uri;
  }
}

export function languageOf(path: string): string {
  return (
    (/\.[cm]?tsx?$/i.test(path) ? "typescript" : "javascript") + (/x$/i.test(path) ? "react" : "")
  );
}

export function createDocument(
  uri: string,
  languageId: string,
  code: string,
  earlier?: Document,
): Document {
  const fileName = nameToRead(keyOf(uri), EXTENSIONS.get(languageId));
  const file = fileName === undefined ? undefined : EditorFile.from(code, fileName, earlier?.file);
  const source = new TextLines(code);
  return {
    uri,
    languageId,
    fileName,
    source,
    lowered: file ? new TextLines(file.text) : source,
    file,
  };
}

export function textAfter(
  { source }: Document,
  changes: lsp.TextDocumentContentChangeEvent[],
): string {
  return changes.reduce<TextLines>((lines, change) => {
    if (!("range" in change)) return new TextLines(change.text);
    const { start, end } = lines.offsetsOf(change.range);
    return new TextLines(lines.text.slice(0, start) + change.text + lines.text.slice(end));
  }, source).text;
}
