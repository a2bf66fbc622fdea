// A journal is a temporary file through which the processes of one run tell each other things.
// Each entry is a line of JSON. Any process may append one, and any process may read them all.
import fs from "node:fs";
import type * as Os from "node:os";
import { join } from "node:path";
import { closeSync, fstatSync, openSync, readSync, writeSync } from "./own-fs";

export class Journal<Entry> {
  private readUpTo = 0;

  /** With an empty path, or once the file is removed, nothing can be appended and nothing is read. */
  constructor(readonly path = "") {}

  static create<Entry>(): Journal<Entry> {
    const { tmpdir } = module.require("node:os") as typeof Os;
    const path = join(tmpdir(), `loop-clauses-run-${Math.random().toString(36).slice(2)}.jsonl`);
    try {
      fs.writeFileSync(path, "", { flag: "wx", mode: 0o600 });
      return new Journal(path);
    } catch {
      return new Journal();
    }
  }

  /** Returns whether the entry was written. */
  append(entry: Entry): boolean {
    // Without `O_CREAT`, a process that outlives the launcher does not make the file again.
    const { O_WRONLY, O_APPEND } = fs.constants;
    const line = `${JSON.stringify(entry)}\n`;
    return this.withFile(O_WRONLY | O_APPEND, (file) => writeSync(file, line)) !== undefined;
  }

  /** The entries that were appended since the last call. */
  readNew(): Entry[] {
    const bytes = this.withFile("r", (file) => {
      const unread = Buffer.alloc(fstatSync(file).size - this.readUpTo);
      return unread.subarray(0, readSync(file, unread, 0, unread.length, this.readUpTo));
    });
    if (!bytes) return [];
    // Another process may be halfway through the last line.
    const end = bytes.lastIndexOf("\n") + 1;
    this.readUpTo += end;
    const lines = bytes.toString("utf8", 0, end).split("\n").slice(0, -1);
    return lines.map((line) => JSON.parse(line) as Entry);
  }

  remove(): void {
    // The command may have emptied the folder of temporary files.
    if (fs.existsSync(this.path)) fs.unlinkSync(this.path);
  }

  private withFile<Result>(
    flags: string | number,
    use: (descriptor: number) => Result,
  ): Result | undefined {
    let descriptor: number;
    try {
      descriptor = openSync(this.path, flags);
    } catch {
      return undefined;
    }
    try {
      return use(descriptor);
    } finally {
      closeSync(descriptor);
    }
  }
}
