// Finds and watches the project's files. Many editors watch none, and Node's own recursive watcher
// would go through node_modules.
import { readFileSync, watch, type FSWatcher } from "node:fs";
import { basename, join, sep } from "node:path";
import { statOf, unlessUnreadable } from "../../project/disk";
import { SOURCE_FILE } from "../../project/file-names";
import { entriesOf } from "../../project/walk";
import { textOf } from "../../typescript/decode";

/** A save is several events, and a checkout thousands. In milliseconds. */
const SETTLING = 30;
const SKIPPED = /^(?:node_modules|\.(?:git|hg|jj|svn|yarn|cache|next|nuxt|turbo|venv))$/;

export const readSource = (path: string): string | undefined =>
  statOf(path)?.isFile() ? unlessUnreadable(() => textOf(readFileSync(path))) : undefined;

export class Disk {
  private readonly folders = new Map<string, { watcher?: FSWatcher; isDeep: boolean }>();
  private readonly pending = new Map<string, boolean>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    /** Gets files that are new, changed or gone, and folders that are gone. */
    private readonly onChange: (paths: string[]) => void,
    private readonly onError: (error: Error) => void,
  ) {}

  /** Watches a folder from now on. Returns the source files that were not being watched. */
  add(folder: string, isDeep: boolean): string[] {
    const known = this.folders.get(folder);
    if (known && (known.isDeep || !isDeep)) return [];
    this.folders.set(folder, { watcher: known?.watcher ?? this.watch(folder), isDeep });
    return entriesOf(folder).flatMap(({ path, name, kind }) => {
      if (kind !== "folder") return SOURCE_FILE.test(path) ? path : [];
      return isDeep && !SKIPPED.test(name) ? this.add(path, true) : [];
    });
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const { watcher } of this.folders.values()) watcher?.close();
  }

  private watch(folder: string): FSWatcher | undefined {
    try {
      const watcher = unlessUnreadable(() =>
        watch(folder, (event, name) => {
          if (name === null) return;
          const path = join(folder, name);
          this.pending.set(path, event === "rename" || !!this.pending.get(path));
          this.timer ??= setTimeout(() => this.settle(), SETTLING);
        }),
      );
      // Windows reports the removal of the folder so. Its parent reports that too.
      return watcher?.on("error", () => watcher.close());
    } catch (error) {
      this.onError(error as Error);
      return undefined;
    }
  }

  private settle(): void {
    const events = [...this.pending];
    this.pending.clear();
    this.timer = undefined;
    try {
      this.onChange(events.flatMap(([path, isRename]) => this.changesAt(path, isRename)));
    } catch (error) {
      this.onError(error as Error);
    }
  }

  private changesAt(path: string, isRename: boolean): string[] {
    // Another folder may have taken the place of the one that we watch.
    const wasFolder = isRename && this.folders.has(path);
    for (const [folder, { watcher }] of wasFolder ? this.folders : []) {
      if (folder !== path && !folder.startsWith(path + sep)) continue;
      watcher?.close();
      this.folders.delete(folder);
    }
    const gone = wasFolder ? [path] : [];
    if (!statOf(path)?.isDirectory()) return SOURCE_FILE.test(path) ? [path] : gone;
    const isWanted = this.folders.get(join(path, ".."))?.isDeep && !SKIPPED.test(basename(path));
    return [...gone, ...(isWanted ? this.add(path, true) : [])];
  }
}
