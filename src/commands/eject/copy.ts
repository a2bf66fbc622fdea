// A plain copy of files and folders, in another folder.
import * as fs from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { UsageError } from "../../project/peers";
import { hasClauses } from "../../text/has-clauses";
import { filesAt, findSources, isSource, type Found } from "./find";

const ORDER = "The folder to write to comes first, as in: loop-clauses eject --out-dir dist src.";

/** Where a path leads, whether or not all of it exists yet. */
const destinationOf = (path: string): string =>
  fs.existsSync(path)
    ? fs.realpathSync.native(path)
    : join(destinationOf(dirname(resolve(path))), basename(resolve(path)));

/** The real path up to the last name. A copy replaces a link there, and does not write through it. */
const placeOf = (path: string): string => join(destinationOf(dirname(path)), basename(path));

/** Replacing a link to source loses nothing, be it a symbolic link or a hard link to the input. */
function wouldLoseClauses(input: string, target: string): boolean {
  if (!fs.existsSync(target)) return false;
  const [old, source] = [
    fs.lstatSync(target, { bigint: true }),
    fs.statSync(input, { bigint: true }),
  ];
  const isHardLink = old.nlink > 1 && old.ino === source.ino && old.dev === source.dev;
  return old.isFile() && !isHardLink && isSource(target) && hasClauses(target);
}

/** What goes into `outDir`, once it is clear that no source would be lost. */
export function planCopy(paths: string[], outDir: string): Found[] {
  const files = paths.flatMap((path) => filesAt(path, { followsLinks: true }));
  const inputs = new Set(files.flatMap(({ path }) => [placeOf(path), destinationOf(path)]));
  // `outDir` may be inside an input folder only while it is empty. Otherwise its files may be source.
  const isNew = !fs.existsSync(outDir) || fs.readdirSync(outDir).length === 0;
  const folders = isNew ? [] : paths.map((path) => join(destinationOf(path), sep));
  const byName = new Map<string, Found>();
  for (const file of files) {
    const target = join(outDir, file.name);
    const real = placeOf(target);
    if (inputs.has(real) || folders.some((folder) => real.startsWith(folder))) {
      throw new UsageError(
        `--out-dir ${outDir} would overwrite the input, at ${target}. If it is an earlier copy, delete it. Otherwise name a new folder, or one outside the input. To replace the input, use --write.`,
      );
    }
    const rival = byName.get(file.name);
    if (rival && destinationOf(rival.path) !== destinationOf(file.path))
      throw new UsageError(`${rival.path} and ${file.path} would both be copied to ${target}.`);
    byName.set(file.name, file);
  }
  const lost = files.find(({ path, name }) => wouldLoseClauses(path, join(outDir, name)));
  if (lost) {
    throw new UsageError(
      `--out-dir ${outDir} would overwrite ${join(outDir, lost.name)}, which has clauses. ${ORDER} If you do not need that file, delete it.`,
    );
  }
  return [...byName.values()];
}

/**
 * For a copy that has nothing to eject. If it would replace a file in a folder that has clauses, the
 * arguments are probably swapped, and an old copy is about to replace newer source.
 */
export function refuseSwapped(files: Found[], outDir: string): void {
  const replaced = files.find(({ name }) => fs.existsSync(join(outDir, name)));
  const source = replaced && findSources([outDir]).find((path) => hasClauses(path));
  if (!source) return;
  throw new UsageError(
    `--out-dir ${outDir} would overwrite ${join(outDir, replaced.name)}. That looks like source, because ${source} has clauses and the input has none. ${ORDER}`,
  );
}

/**
 * The mode for each folder of the copy, outer folders first. One that takes files from several folders
 * allows only what all of them allow. An `outDir` that exists already keeps its own.
 */
function folderModes(files: Found[], outDir: string): Map<string, number> {
  const modes = new Map<string, number>();
  const seen = new Set<string>();
  const add = (source: string, name: string): void => {
    const target = join(outDir, name);
    if (seen.has(`${source}\0${name}`)) return;
    seen.add(`${source}\0${name}`);
    if (name !== ".") add(dirname(source), dirname(name));
    else if (fs.existsSync(outDir)) return;
    modes.set(target, fs.statSync(source).mode & (modes.get(target) ?? 0o7777));
  };
  for (const { path, name, isNamed } of files) if (!isNamed) add(dirname(path), dirname(name));
  return modes;
}

/** Returns the old mode. A link's target and another user's folder are not ours to change. */
function setMode(folder: string, mode: number): number {
  const stats = fs.lstatSync(folder);
  const user = process.getuid?.();
  if (stats.isDirectory() && (user === 0 || user === stats.uid)) fs.chmodSync(folder, mode);
  return stats.mode;
}

/** Each file is first written under a temporary name, so that a failure leaves an earlier copy whole. */
export function writeCopy(files: Found[], changed: Map<string, Buffer>, outDir: string): void {
  const modes = folderModes(files, outDir);
  const undo: (() => void)[] = [];
  const remove = (path: string) => () => fs.rmSync(path, { recursive: true, force: true });
  const makeFolder = (path: string): void => {
    const outermost = fs.mkdirSync(path, { recursive: true });
    if (outermost) undo.unshift(remove(outermost));
  };
  const staged = files.map(({ path, name }, index) => {
    const target = join(outDir, name);
    const temporary = join(dirname(target), `.eject-${process.pid}-${index}`);
    return { path, target, temporary };
  });
  let current = outDir;
  try {
    makeFolder(outDir);
    for (const [folder, mode] of modes) {
      current = folder;
      makeFolder(folder);
      // A private folder is private before a file is in it. A read-only one stays open until the end.
      const old = setMode(folder, mode | 0o700);
      undo.unshift(() => setMode(folder, old));
    }
    for (const { path, target, temporary } of staged) {
      current = target;
      if (fs.lstatSync(target, { throwIfNoEntry: false })?.isDirectory())
        throw new Error("a folder has that name");
      undo.unshift(remove(temporary));
      const [bytes, { mode }] = [changed.get(path), fs.statSync(path)];
      if (bytes) fs.writeFileSync(temporary, bytes, { mode });
      else fs.copyFileSync(path, temporary);
      fs.chmodSync(temporary, mode);
    }
  } catch (error) {
    for (const step of undo) step();
    throw new UsageError(
      `Could not write ${current}: ${(error as Error).message}\nNothing was changed.`,
    );
  }
  for (const { temporary, target } of staged) fs.renameSync(temporary, target);
  for (const [folder, mode] of [...modes].reverse()) setMode(folder, mode);
}
