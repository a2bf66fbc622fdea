import { parseArgs } from "node:util";
import { UsageError } from "../../peers";
import { ejectFile, type Ejected } from "./file";
import { findFiles } from "./find";
import { replaceAll } from "./write";

function readArguments(args: string[]): { write: boolean; paths: string[] } {
  const { tokens, values, positionals } = parseArgs({ args, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind === "option" && (token.name !== "write" || token.inlineValue)) {
      throw new UsageError(`eject has no option ${args[token.index]}. Its only option is --write.`);
    }
  }
  if (positionals.length === 0)
    throw new UsageError("Name the files or folders to eject, as in: loop-clauses eject src");
  return { write: values.write === true, paths: positionals };
}

const countFiles = (count: number): string => `${count} ${count === 1 ? "file" : "files"}`;

function printEach(changed: Ejected[]): void {
  for (const { path, after } of changed) {
    const text = String(after);
    process.stdout.write(
      `// ==> ${JSON.stringify(path)} <==\n${text}${text.endsWith("\n") ? "" : "\n"}`,
    );
  }
  if (changed.length === 0) console.error("No file uses loop clauses.");
}

export function runEject(args: string[]): void {
  const { write, paths } = readArguments(args);
  const files = findFiles(paths).map(ejectFile);
  const failed = files.filter(({ problems }) => problems.length > 0);
  for (const problem of failed.flatMap(({ problems }) => problems)) console.error(problem);
  if (failed.length > 0)
    throw new UsageError(
      `Nothing was changed, because ${countFiles(failed.length)} did not compile.`,
    );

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
