// The mirror is a temporary folder that repeats the project's whole path from the root of the disk,
// so that a relative path such as `../../tsconfig.base.json` still works. A file that tsc reads or
// may write is copied into it. Every other file and folder there is a link to the real one.
import * as fs from "node:fs";
import { basename, dirname, join, parse, relative, resolve, sep } from "node:path";
import { realPathOf, statOf, unlessUnreadable, withSlashes } from "../../../project/disk";
import { UsageError } from "../../../project/peers";
import { entriesOf, walk } from "../../../project/walk";
import { MAY_MATTER, type Layout } from "./layout";
import { makeTemporaryFolder } from "./temporary";

export interface Written {
  /** Where the file belongs in the user's project, not in the mirror. */
  path: string;
  bytes: Buffer;
  /** When it was modified, in seconds. */
  time: number;
}

/**
 * Changes when a file is written. The time alone is not enough: tsc restores the old time of a
 * .d.ts file whose only change is its `sourceMappingURL` comment.
 */
const stampOf = ({ mtimeMs, size }: fs.Stats): string => `${mtimeMs} ${size}`;

const ABSOLUTE_IMPORT = /(\b(?:from|import|require|path=)[\s(]*["'])((?:[A-Za-z]:)?\/[^"'\n]+)/g;

/** The part that a file's path shares with every import of it: `/a/b` for `/a/b/index.d.ts`. */
const stemOf = (path: string): string =>
  withSlashes(path).replace(/(?:\/index)?(?:(?:\.d)?\.(?:[cm]?[jt]sx?|json))?$/, "");

export class Mirror {
  private readonly root = makeTemporaryFolder();
  private readonly disk = parse(process.cwd()).root;
  private readonly stamps = new Map<string, string>();
  private stems = new Set<string>();
  /** Set if Windows refused a link. tsc then finds only the files that it had listed for us. */
  missingLinks: string | undefined;

  /** Where a real path is in the mirror. A path on another Windows drive is returned unchanged. */
  pathOf(path: string): string {
    const { root } = parse(path);
    const isOnDisk = withSlashes(root).toLowerCase() === withSlashes(this.disk).toLowerCase();
    return isOnDisk ? join(this.root, path.slice(root.length)) : path;
  }

  /** Whether a file written to this path would be inside the mirror, once links are followed. */
  contains(path: string): boolean {
    const real = realPathOf(path);
    if (real) return join(real, sep).startsWith(this.root + sep);
    return dirname(path) !== path && this.contains(dirname(path));
  }

  /** Replaces each path into the mirror with the real path. */
  unmirrored(text: string): string {
    const root = withSlashes(this.root);
    return text.replaceAll(`${root}/`, withSlashes(this.disk)).replaceAll(root, this.disk);
  }

  /**
   * The same for a .tsbuildinfo file, whose paths are relative. Where tsc followed a link out of the
   * mirror, the path must be made relative to the file's real folder instead.
   */
  unmirroredInfo(file: string, text: string): string {
    const folder = dirname(file);
    return this.unmirrored(text).replace(/(?<=")\.\.\/[^"]*/g, (path) => {
      const target = resolve(this.pathOf(folder), path);
      return target.startsWith(this.root + sep) || !fs.existsSync(target)
        ? path
        : withSlashes(relative(folder, target));
    });
  }

  /** Links are made last, so that no copy can be written through one into the user's project. */
  fill(layout: Layout, texts: ReadonlyMap<string, string>): void {
    const isMirrored = (path: string): boolean => this.pathOf(path) !== path;
    this.stems = new Set([...layout.files].map(stemOf));
    const folders = [...layout.folders].filter(isMirrored);
    for (const folder of folders) fs.mkdirSync(this.pathOf(folder), { recursive: true });
    for (const file of [...layout.files].filter(isMirrored))
      unlessUnreadable(() => this.copy(file, texts.get(file)));

    const isOwn = (path: string): boolean => layout.folders.has(path) || layout.files.has(path);
    for (const folder of folders) {
      for (const { path, name, kind } of entriesOf(folder)) {
        if (isOwn(path) || name === basename(this.root)) continue;
        const target = kind === "link" ? realPathOf(path) : path;
        if (!target) continue;
        const isFolder = kind === "link" ? statOf(target)?.isDirectory() : kind === "folder";
        const to = isOwn(target) ? this.pathOf(target) : target;
        if (isFolder) this.linkFolder(to, path, isOwn(target));
        else if (isOwn(target) || MAY_MATTER.test(path)) this.linkFile(to, path, isOwn(target));
      }
    }
  }

  /** Points absolute imports into the mirror. Otherwise tsc would read the real file, clauses and all. */
  private keptInside(content: string | Buffer): string | Buffer {
    const text = content.toString();
    const inside = text.replace(ABSOLUTE_IMPORT, (whole, before: string, path: string) =>
      this.stems.has(stemOf(path)) ? before + withSlashes(this.pathOf(path)) : whole,
    );
    return inside === text ? content : inside;
  }

  /** The copy keeps the file's time, which `--build` uses to decide what is out of date. */
  private copy(file: string, text?: string): void {
    const path = this.pathOf(file);
    const time = fs.statSync(file).mtimeMs / 1000;
    fs.writeFileSync(path, this.keptInside(text ?? fs.readFileSync(file)), { flag: "wx" });
    fs.utimesSync(path, time, time);
    this.stamps.set(path, stampOf(fs.statSync(path)));
  }

  private linkFolder(target: string, folder: string, leadsToCopy: boolean): void {
    try {
      // On Windows a junction needs no privilege, but it cannot lead to another computer.
      fs.symlinkSync(target, this.pathOf(folder), target.startsWith("\\\\") ? "dir" : "junction");
    } catch (error) {
      if (process.platform !== "win32") throw error;
      const problem = `Windows refused a link in our temporary copy of the project (${(error as NodeJS.ErrnoException).code}). Keep the project and the folder for temporary files on local NTFS drives.`;
      // tsc may reach some of the program's files through this link, so it cannot do without it.
      if (leadsToCopy) throw new UsageError(problem);
      this.missingLinks = problem;
    }
  }

  private linkFile(target: string, file: string, leadsToCopy: boolean): void {
    const path = this.pathOf(file);
    try {
      fs.symlinkSync(target, path, "file");
    } catch (error) {
      // On Windows, only a privileged user may create a link to a file.
      if ((error as NodeJS.ErrnoException).code !== "EPERM") throw error;
      unlessUnreadable(() => {
        if (!leadsToCopy) return this.copy(file);
        // A hard link shares the copy's lowered text, and follows it when we replace that text.
        fs.linkSync(target, path);
        this.stamps.set(path, stampOf(fs.statSync(path)));
      });
    }
  }

  /** Changes a copy's text, and dates it after every output so that `--build` compiles it again. */
  replace(file: string, text: string): void {
    const path = this.pathOf(file);
    if (!this.stamps.has(path)) throw new Error(`${file} is not in the mirror.`);
    const time = Date.now() / 1000 + 2;
    fs.writeFileSync(path, this.keptInside(text));
    fs.utimesSync(path, time, time);
  }

  /** The files that tsc has created, changed or given a new time. */
  written(): Written[] {
    return [...walk(this.root, { enters: () => true })].flatMap((entry) => {
      const { path } = entry;
      if (entry.kind === "unreadable") throw new Error(`Cannot read ${path}: ${entry.reason}`);
      if (entry.kind !== "file") return [];
      const stats = fs.statSync(path);
      if (stampOf(stats) === this.stamps.get(path)) return [];
      const real = join(this.disk, path.slice(this.root.length));
      return { path: real, bytes: fs.readFileSync(path), time: stats.mtimeMs / 1000 };
    });
  }

  remove(): void {
    fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
  }
}
