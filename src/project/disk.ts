// Questions about the disk that answer `undefined` for a path that is missing or cannot be read.
import * as fs from "node:fs";
import { sep } from "node:path";

export const withSlashes = (path: string): string => path.replaceAll(sep, "/");

export function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (/^E(?:NOENT|NOTDIR|ACCES|PERM|LOOP|IO)$/.test((error as NodeJS.ErrnoException).code ?? ""))
      return undefined;
    throw error;
  }
}

export const realPathOf = (path: string): string | undefined =>
  unlessUnreadable(() => fs.realpathSync.native(path));

export const statOf = (path: string): fs.Stats | undefined =>
  unlessUnreadable(() => fs.statSync(path));
