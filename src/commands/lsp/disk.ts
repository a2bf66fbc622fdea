// Finds the project's source files, and notices when they change. It compares their times now and
// then, and opens no watchers: Linux would need one for every folder, out of a limited supply, and
// on Windows a watcher keeps the folders above it from being renamed.
import { readFileSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { FileChangeType } from "vscode-languageserver-protocol";
import { statOf, unlessUnreadable } from "../../project/disk";
import { SOURCE_FILE } from "../../project/file-names";
import { walk, type Entry, type Unreadable } from "../../project/walk";
import { SIZE_LIMIT } from "../../text";
import { textOf } from "../../typescript/decode";
import { linkedPackagesIn } from "./folders";

/** The pause between two checks. All times here are in milliseconds. */
const PAUSE = 500;
/** A check rests after each batch of entries, so a large project takes longer and not more CPU. */
const [BATCH, BATCH_PAUSE] = [200, 50];
/** Checks stop when the editor has been silent for this long, and go on with its next message. */
const IDLE = 5 * 60_000;

const SKIPPED = /^(?:node_modules|\.(?:git|hg|jj|svn|yarn|cache|next|nuxt|turbo|venv))$/;

/** Returns undefined for a file that is gone, or too large to be lowered. */
export function readSource(path: string): string | undefined {
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size > SIZE_LIMIT) return undefined;
  return unlessUnreadable(() => textOf(readFileSync(path)));
}

// Links are followed, because the server follows them, and knows a file by the path that it took.
const entriesIn = (folder: string, isDeep: boolean): Iterable<Entry | Unreadable> =>
  walk(folder, { followsLinks: true, enters: ({ name }) => isDeep && !SKIPPED.test(name) });

/** Whether `folder` is `root` or lies below it, with no skipped folder on the way. */
function reaches(root: string, folder: string): boolean {
  const path = relative(root, folder);
  return !isAbsolute(path) && !path.split(sep).some((name) => name === ".." || SKIPPED.test(name));
}

export interface Change {
  path: string;
  type: FileChangeType;
}

export class Disk {
  /** For each folder that is checked, whether the folders below it are checked too. */
  private readonly folders = new Map<string, boolean>();
  /** The times and size of each source file when it was last seen. */
  private readonly stamps = new Map<string, string>();
  private lastHeard = 0;
  private isChecking = false;
  private isDisposed = false;

  constructor(
    private readonly onChange: (changes: Change[]) => void,
    private readonly onError: (error: Error) => void,
  ) {}

  /** Whether this folder and all below it are checked already. */
  covers(folder: string): boolean {
    return [...this.folders].some(([root, isDeep]) => isDeep && reaches(root, folder));
  }

  /** Checks a folder from now on. Returns the source files that were not known. */
  add(folder: string, isDeep: boolean): Change[] {
    if (this.covers(folder) || this.folders.get(folder) === isDeep) return [];
    for (const inner of this.folders.keys())
      if (isDeep && reaches(folder, inner)) this.folders.delete(inner);
    this.folders.set(folder, isDeep);
    return [...entriesIn(folder, isDeep)].flatMap((entry) => this.changesAt(entry));
  }

  /** Call this before handling each of the editor's messages. It keeps the checks going. */
  stayAwake(): void {
    this.lastHeard = Date.now();
    if (this.isChecking) return;
    // Anything may have changed while the checks were stopped.
    this.checkNow();
    void this.keepChecking();
  }

  /** Reports every change before it returns, by checking without pauses. */
  checkNow(): void {
    Array.from(this.check());
  }

  dispose(): void {
    this.isDisposed = true;
  }

  private async keepChecking(): Promise<void> {
    this.isChecking = true;
    while (!this.isDisposed && Date.now() - this.lastHeard < IDLE) {
      await sleep(PAUSE, undefined, { ref: false });
      for (const pause of this.check()) await sleep(pause, undefined, { ref: false });
    }
    this.isChecking = false;
  }

  /**
   * Goes through all the folders once, and yields a pause after each batch. A batch is reported
   * before its pause, because `checkNow` may run during the pause and would not find it again.
   */
  private *check(): Generator<number> {
    try {
      const unseen = new Set(this.stamps.keys());
      const batch: Change[][] = [];
      for (const [folder, isDeep] of [...this.folders])
        for (const entry of entriesIn(folder, isDeep)) {
          if (entry.kind === "file") unseen.delete(entry.path);
          if (batch.push(this.changesAt(entry)) < BATCH) continue;
          this.report(batch.splice(0).flat());
          yield BATCH_PAUSE;
        }
      for (const path of unseen)
        // A file may have come back during a pause, after its folder was listed.
        if (!statOf(path)?.isFile() && this.stamps.delete(path))
          batch.push([{ path, type: FileChangeType.Deleted }]);
      this.report(batch.flat());
    } catch (error) {
      this.onError(error as Error);
    }
  }

  private report(changes: Change[]): void {
    if (changes.length > 0 && !this.isDisposed) this.onChange(changes);
  }

  /**
   * The change to an entry, if it is a source file that is new or has changed. For a node_modules
   * folder, the source files of the packages that are newly linked into it.
   */
  private changesAt({ path, name, kind }: Entry | Unreadable): Change[] {
    if (name === "node_modules") return linkedPackagesIn(path).flatMap((to) => this.add(to, true));
    const stats = kind === "file" && SOURCE_FILE.test(name) && statOf(path);
    const stamp = stats && `${stats.ctimeMs} ${stats.mtimeMs} ${stats.size}`;
    const old = this.stamps.get(path);
    if (!stamp || stamp === old) return [];
    this.stamps.set(path, stamp);
    // The server adds a file to its project only if it is told that the file was created.
    return [{ path, type: old ? FileChangeType.Changed : FileChangeType.Created }];
  }
}
