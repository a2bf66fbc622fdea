// A loader such as tsx reads the file itself, past every hook. While it loads a file that has
// clauses, its one read of that file gets the lowered text.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { pathToFileURL } from "node:url";

type Options = BufferEncoding | { encoding?: BufferEncoding | null } | null | undefined;
type Read<Result> = (file: unknown, options?: Options) => Result;

const readers = fs as unknown as {
  readFileSync: Read<string | Buffer>;
  promises: { readFile: Read<Promise<string | Buffer>> };
};

/** By file URL. */
const lent = new Map<string, string>();
let restore: (() => void) | undefined;

function take(file: unknown, options?: Options): string | Buffer | undefined {
  const url = typeof file === "string" ? pathToFileURL(file) : file;
  const key = url instanceof URL ? url.href.replace(/[?#].*/, "") : "";
  const text = lent.get(key);
  if (text === undefined) return undefined;
  lent.delete(key);
  if (lent.size === 0) restore?.();
  const encoding = typeof options === "string" ? options : options?.encoding;
  return encoding ? Buffer.from(text).toString(encoding) : Buffer.from(text);
}

export function lendText(fileName: string, text: string): void {
  lent.set(pathToFileURL(fileName).href, text);
  if (restore) return;
  const { readFileSync } = readers;
  const { readFile } = readers.promises;
  readers.readFileSync = (file, options) => take(file, options) ?? readFileSync(file, options);
  readers.promises.readFile = async (file, options) =>
    take(file, options) ?? readFile(file, options);
  syncBuiltinESMExports();
  restore = () => {
    [readers.readFileSync, readers.promises.readFile] = [readFileSync, readFile];
    syncBuiltinESMExports();
    restore = undefined;
  };
}

/** The program itself must find its files as they are. */
export function takeBack(fileName: string): void {
  if (lent.size > 0) take(fileName);
}
