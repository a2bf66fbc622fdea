import { UsageError } from "../../project/peers";
import { decode } from "../../text";
import { readArguments, type Arguments } from "./arguments";
import { planCopy, writeCopy } from "./copy";
import { ejectFiles, type Ejected } from "./files";
import { findSources, isSource } from "./find";
import { replaceAll } from "./write";

const countFiles = (count: number): string => `${count} ${count === 1 ? "file" : "files"}`;

function printEach(changed: Ejected[]): void {
  for (const { path, before, after = before } of changed) {
    // The files share one stream, so UTF-16 becomes UTF-8. A file in a code page keeps its bytes,
    // because we do not know which code page it is.
    const text = /^(?:fffe|feff)/.test(after.toString("hex", 0, 2))
      ? Buffer.from(decode(after).code)
      : after;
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

/** The files that change. Throws if any file has a problem. */
function changedAmong(files: Ejected[], { writes }: { writes: boolean }): Ejected[] {
  const failed = files.filter(({ problems }) => problems.length > 0);
  if (failed.length === 0) return files.filter(({ after }) => after);
  for (const problem of failed.flatMap(({ problems }) => problems)) console.error(problem);
  const reason = `${countFiles(failed.length)} did not compile.`;
  throw new UsageError(writes ? `Nothing was changed, because ${reason}` : reason);
}

/** Once writing has begun, Ctrl-C waits for its end. */
function uninterrupted(write: () => void): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => {});
  write();
}

async function print({ paths, labels }: Arguments): Promise<void> {
  const files = await ejectFiles(findSources(paths), { labels });
  const changed = changedAmong(files, { writes: false });
  const [first] = files;
  if (paths.length === 1 && first && first.path === paths[0])
    process.stdout.write(first.after ?? first.before);
  else printEach(changed);
}

async function write({ paths, labels }: Arguments): Promise<void> {
  const files = await ejectFiles(findSources(paths), { labels });
  const changed = changedAmong(files, { writes: true });
  uninterrupted(() => replaceAll(changed));
  for (const { path } of changed) console.log(`Ejected ${path}`);
  console.log(`Changed ${changed.length} of ${countFiles(files.length)}.`);
}

async function copy({ paths, labels }: Arguments, outDir: string): Promise<void> {
  const files = planCopy(paths, outDir);
  const sources = [...new Set(files.map(({ path }) => path))].filter(isSource);
  const changed = changedAmong(await ejectFiles(sources, { labels }), { writes: true });
  const bytes = new Map(changed.map(({ path, after }) => [path, after!]));
  uninterrupted(() => writeCopy(files, bytes, outDir));
  // Not to standard output, where `npm pack --json` would mix it with its own.
  console.error(`Copied ${countFiles(files.length)} to ${outDir}, and ejected ${changed.length}.`);
}

async function check({ paths }: Arguments): Promise<void> {
  const options = { labels: false, checksTypes: false };
  const files = await ejectFiles(findSources(paths), options);
  for (const { path, after, problems } of files) {
    if (!after && problems.length === 0) continue;
    console.log(path);
    for (const problem of problems) console.error(problem);
    process.exitCode = 1;
  }
}

export function runEject(args: string[]): Promise<void> {
  const given = readArguments(args);
  if (given.outDir !== undefined) return copy(given, given.outDir);
  if (given.check) return check(given);
  return given.write ? write(given) : print(given);
}
