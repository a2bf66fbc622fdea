// When a process is shown a file lowered, it saves the original in a journal. So every process of the
// run can protect that file, even after it has been deleted, and the launcher can put it back.
import fs from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { realPathOf } from "../../project/disk";
import type { Journal } from "./journal";

export interface OriginalEntry {
  path: string;
  base64: string;
}

/** One name for a file, whichever symbolic links lead to it, and whether or not it still exists. */
const keyOf = (path: string): string =>
  realPathOf(path) ?? join(realPathOf(dirname(path)) ?? dirname(path), basename(path));

export class Originals {
  private readonly latest = new Map<string, Buffer>();

  constructor(private readonly journal: Journal<OriginalEntry>) {}

  save(fileName: string, bytes: Buffer): void {
    const path = keyOf(fileName);
    if (this.latest.get(path)?.equals(bytes)) return;
    this.latest.set(path, bytes);
    this.journal.append({ path, base64: bytes.toString("base64") });
  }

  /** By real path: what each file held when it was last shown lowered, in any process. */
  all(): ReadonlyMap<string, Buffer> {
    for (const { path, base64 } of this.journal.readNew())
      this.latest.set(path, Buffer.from(base64, "base64"));
    return this.latest;
  }

  of(fileName: string): Buffer | undefined {
    return this.all().size > 0 ? this.latest.get(keyOf(fileName)) : undefined;
  }

  /** Writes again each saved file that is missing from this folder, or from one below it. */
  putBackIn(folder: string): void {
    const prefix = join(keyOf(folder), sep);
    for (const [path, bytes] of this.all()) {
      if (!path.startsWith(prefix) || fs.existsSync(path)) continue;
      fs.mkdirSync(dirname(path), { recursive: true });
      fs.writeFileSync(path, bytes);
    }
  }
}
