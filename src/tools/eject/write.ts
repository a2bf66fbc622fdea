import * as fs from "node:fs";
import type { Ejected } from "./file";

/** Replaces all the files or none: each is first written in full beside its original. */
export function replaceAll(files: Ejected[]): void {
  const staged: { temporary: string; target: string; before: Buffer }[] = [];
  let replaced = 0;
  try {
    for (const { path, before, after = before } of files) {
      const target = fs.realpathSync(path);
      // Renaming would replace a read-only file too.
      fs.accessSync(target, fs.constants.W_OK);
      const temporary = `${target}.${process.pid}.eject`;
      staged.push({ temporary, target, before });
      fs.writeFileSync(temporary, after);
      fs.chmodSync(temporary, fs.statSync(target).mode);
    }
    for (const { temporary, target } of staged) {
      fs.renameSync(temporary, target);
      replaced++;
    }
  } catch (error) {
    for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
    for (const { target, before } of staged.slice(0, replaced)) fs.writeFileSync(target, before);
    throw error;
  }
}
