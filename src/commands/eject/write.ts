// Files are overwritten in place. Renaming a new file over one would lose its owner, its attributes
// and its hard links.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UsageError } from "../../project/peers";
import type { Ejected } from "./files";

/** Truncates last. If the disk is full, the file then still has room for its old text to be put back. */
function overwrite(path: string, bytes: Buffer): void {
  fs.writeFileSync(path, bytes, { flag: "r+" });
  fs.truncateSync(path, bytes.length);
}

function restore({ path, before }: Ejected, { atimeMs, mtimeMs }: fs.Stats): boolean {
  try {
    if (fs.readFileSync(path).equals(before)) return true;
    overwrite(path, before);
    if (fs.statSync(path).uid === process.getuid?.())
      fs.utimesSync(path, atimeMs / 1000, mtimeMs / 1000);
    return true;
  } catch {
    return false;
  }
}

/** Replaces all the files or none. */
export function replaceAll(files: Ejected[]): void {
  if (files.length === 0) return;
  // On a full copy-on-write disk, even putting the old text back can fail. The backups are for that.
  const backups = fs.mkdtempSync(join(tmpdir(), "loop-clauses-eject-"));
  const begun: { file: Ejected; stats: fs.Stats; backup: string }[] = [];
  let [current, lost] = ["", [] as string[]];
  try {
    for (const [index, { path, before }] of files.entries()) {
      current = path;
      fs.accessSync(path, fs.constants.W_OK);
      if (!fs.readFileSync(path).equals(before)) throw new Error("it was edited meanwhile");
      current = join(backups, `${index}`);
      fs.writeFileSync(current, before);
    }
    for (const [index, file] of files.entries()) {
      current = file.path;
      begun.unshift({ file, stats: fs.statSync(current), backup: join(backups, `${index}`) });
      overwrite(current, file.after);
    }
  } catch (error) {
    lost = begun
      .filter(({ file, stats }) => !restore(file, stats))
      .map(
        ({ file, backup }) => `${file.path} could not be put back. Its old text is in ${backup}`,
      );
    const outcome = lost.length === 0 ? "Nothing was changed." : lost.join("\n");
    throw new UsageError(`Could not write ${current}: ${(error as Error).message}\n${outcome}`);
  } finally {
    if (lost.length === 0) fs.rmSync(backups, { recursive: true });
  }
}
