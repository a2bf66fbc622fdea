// The functions of `fs` as they are when the preload starts. They give what is on disk, past the
// view. And a test that spies on `fs`, or stubs it, neither hears our calls nor answers them.
import fs from "node:fs";

export const { closeSync, existsSync, fstatSync, openSync, readFileSync } = fs;
export const { readSync, realpathSync, statSync, writeSync } = fs;
