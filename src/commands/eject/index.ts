import { readFileSync, realpathSync } from "node:fs";
import { utf16OrderOf } from "../../project/byte-order-mark";
import { decode } from "../../text";
import { PACKING, readArguments, type Arguments } from "./arguments";
import { planCopy, refuseSwapped, writeCopy } from "./copy";
import { convertBytes, countFiles, ejectFiles, needsWork, type Ejected } from "./files";
import { findSources, isSource } from "./find";
import { replaceAll } from "./write";

function printEach(changed: Ejected[]): void {
  for (const { path, after } of changed) {
    // The files share one stream, so UTF-16 becomes UTF-8. A file in a code page keeps its bytes,
    // because we do not know which code page it is.
    const text = utf16OrderOf(after) ? Buffer.from(decode(after).code) : after;
    const lastLine = text.at(-1) === 10 ? "" : "\n";
    process.stdout.write(
      Buffer.concat([
        Buffer.from(`// ==> ${JSON.stringify(path)} <==\n`),
        text,
        Buffer.from(lastLine),
      ]),
    );
  }
  if (changed.length === 0) console.error("No file uses loop clauses.");
}

/** Once writing has begun, Ctrl-C waits for its end. */
function uninterrupted(write: () => void): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => {});
  write();
}

async function print({ paths, labels }: Arguments): Promise<void> {
  const sources = findSources(paths);
  const changed = await ejectFiles(sources, { labels, writes: false });
  const isOneFile = paths.length === 1 && sources[0] === paths[0];
  if (isOneFile) process.stdout.write(changed[0]?.after ?? readFileSync(paths[0]!));
  else printEach(changed);
}

async function write({ paths, labels }: Arguments): Promise<void> {
  const sources = findSources(paths);
  const changed = await ejectFiles(sources, { labels, writes: true });
  uninterrupted(() => replaceAll(changed));
  for (const { path } of changed) console.log(`Ejected ${path}`);
  console.log(`Changed ${changed.length} of ${countFiles(sources.length)}.`);
}

async function copy({ paths, labels }: Arguments, outDir: string): Promise<void> {
  const files = planCopy(paths, outDir);
  const sources = [...new Set(files.map(({ path }) => path))].filter((path) => isSource(path));
  const changed = await ejectFiles(sources, { labels, writes: true });
  if (changed.length === 0) refuseSwapped(files, outDir);
  const bytes = new Map(changed.map(({ path, after }) => [path, after]));
  uninterrupted(() => writeCopy(files, bytes, outDir));
  // Not to standard output, where `npm pack --json` would mix it with its own.
  console.error(`Copied ${countFiles(files.length)} to ${outDir}, and ejected ${changed.length}.`);
}

function check({ paths }: Arguments): void {
  // A prepack script runs `eject --check` to keep clauses out of the tarball. Under `eject --pack`
  // the check passes, because that command ejects the tarball's files afterwards.
  if (process.env[PACKING] === realpathSync.native(".")) return;
  for (const path of findSources(paths)) {
    const file = convertBytes(path, readFileSync(path), false);
    if (!needsWork(file)) continue;
    console.log(path);
    for (const problem of file.problems) console.error(problem);
    process.exitCode = 1;
  }
}

export async function runEject(args: string[]): Promise<void> {
  const given = readArguments(args);
  if (given.manager) return (await import("./pack.js")).pack(given.manager, given.labels);
  if (given.outDir !== undefined) return copy(given, given.outDir);
  if (given.check) return check(given);
  return given.write ? write(given) : print(given);
}
