import { parseArgs } from "node:util";
import { UsageError } from "../../peers";
import { decode } from "../../source";
import { ejectFile, type Ejected } from "./file";
import { findFiles } from "./find";
import { replaceAll } from "./write";

function readArguments(args: string[]): { write: boolean; labels: boolean; paths: string[] } {
  const { tokens, values, positionals } = parseArgs({ args, strict: false, tokens: true });
  for (const token of tokens) {
    if (
      token.kind === "option" &&
      (!["write", "labels"].includes(token.name) || token.inlineValue)
    ) {
      throw new UsageError(
        `eject has no option ${args[token.index]}. It has --write and --labels.`,
      );
    }
  }
  if (positionals.length === 0)
    throw new UsageError("Name the files or folders to eject, as in: loop-clauses eject src");
  return { write: values.write === true, labels: values.labels === true, paths: positionals };
}

const countFiles = (count: number): string => `${count} ${count === 1 ? "file" : "files"}`;

function printEach(changed: Ejected[]): void {
  for (const { path, before, after = before } of changed) {
    // One stream has one encoding. A code page's bytes are passed on, since we do not know which it is.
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

export function runEject(args: string[]): void {
  const { write, labels, paths } = readArguments(args);
  const preferences = { labels, globalNames: new Set<string>() };
  const files = findFiles(paths).map((path) => ejectFile(path, preferences));
  const failed = files.filter(({ problems }) => problems.length > 0);
  for (const problem of failed.flatMap(({ problems }) => problems)) console.error(problem);
  if (failed.length > 0) {
    const reason = `${countFiles(failed.length)} did not compile.`;
    throw new UsageError(write ? `Nothing was changed, because ${reason}` : reason);
  }

  const changed = files.filter(({ after }) => after);
  const [first] = files;
  if (write) {
    replaceAll(changed);
    for (const { path } of changed) console.log(`Ejected ${path}`);
    console.log(`Changed ${changed.length} of ${countFiles(files.length)}.`);
  } else if (paths.length === 1 && first && first.path === paths[0]) {
    process.stdout.write(first.after ?? first.before);
  } else {
    printEach(changed);
  }
}
