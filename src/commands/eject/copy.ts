// A plain copy of files and folders, in another folder.
import * as fs from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { UsageError } from "../../project/peers";
import { filesAt, type Found } from "./find";

/** Where a path leads, whether or not all of it exists yet. */
const realPathOf = (path: string): string =>
  fs.existsSync(path)
    ? fs.realpathSync.native(path)
    : join(realPathOf(dirname(resolve(path))), basename(resolve(path)));

/** The real path up to the last name. A copy replaces a link there, and does not write through it. */
const placeOf = (path: string): string => join(realPathOf(dirname(path)), basename(path));

/** What goes into `outDir`, once it is clear that no input would be lost. */
export function planCopy(paths: string[], outDir: string): Found[] {
  const files = paths.flatMap((path) => filesAt(path, { followsLinks: true }));
  const inputs = new Set(files.flatMap(({ path }) => [placeOf(path), realPathOf(path)]));
  // `outDir` may be inside an input folder only while it is empty. Otherwise its files may be source.
  const isNew = !fs.existsSync(outDir) || fs.readdirSync(outDir).length === 0;
  const folders = isNew ? [] : paths.map((path) => join(realPathOf(path), sep));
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
    if (rival && realPathOf(rival.path) !== realPathOf(file.path))
      throw new UsageError(`${rival.path} and ${file.path} would both be copied to ${target}.`);
    byName.set(file.name, file);
  }
  return [...byName.values()];
}

/** Each file is first written under a temporary name, so that a failure leaves an earlier copy whole. */
export function writeCopy(files: Found[], changed: Map<string, Buffer>, outDir: string): void {
  const created: string[] = [];
  const makeFolder = (path: string): void => {
    const outermost = fs.mkdirSync(path, { recursive: true });
    if (outermost) created.push(outermost);
  };
  const staged = files.map(({ path, name }, index) => {
    const target = join(outDir, name);
    const temporary = join(dirname(target), `.eject-${process.pid}-${index}`);
    return { path, target, temporary };
  });
  let current = outDir;
  try {
    makeFolder(outDir);
    for (const { path, target, temporary } of staged) {
      current = target;
      makeFolder(dirname(target));
      if (fs.lstatSync(target, { throwIfNoEntry: false })?.isDirectory())
        throw new Error("a folder has that name");
      created.push(temporary);
      const bytes = changed.get(path);
      if (bytes) fs.writeFileSync(temporary, bytes);
      else fs.copyFileSync(path, temporary);
      fs.chmodSync(temporary, fs.statSync(path).mode);
    }
  } catch (error) {
    for (const path of created) fs.rmSync(path, { recursive: true, force: true });
    throw new UsageError(
      `Could not write ${current}: ${(error as Error).message}\nNothing was changed.`,
    );
  }
  for (const { temporary, target } of staged) fs.renameSync(temporary, target);
}
