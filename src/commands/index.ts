#!/usr/bin/env node
import { UsageError } from "../project/peers";
import { version } from "../version";

const HELP = `Usage: loop-clauses <command>

Commands:
  doctor                     Say what each of the project's tools still needs, and whether
                             npm pack would ship clauses. Exits with 1 if there is work to do.
  tsc [tsc's flags]          Type-check or compile a project that uses loop clauses.
  lsp --stdio                The language server, for an editor on a project with TypeScript 7.
  eject [--write] PATHS...   Turn files or folders into plain JavaScript or TypeScript.
                             It prints the result, unless you give one of these:
    --write                  Replace the files. None changes unless every one compiles.
    --out-dir DIR            Write a plain copy into DIR, other files included.
    --check                  List the files that have clauses, and exit with 1 if any do.
    --labels                 With any of them: write labelled blocks instead of flags.

Options:
  -h, --help                 Show this text.
  -v, --version              Show the version.
`;

const asksForHelp = (argument: string | undefined): boolean =>
  argument === "--help" || argument === "-h";

async function main([command, ...args]: string[]): Promise<void> {
  if (asksForHelp(command) || (command !== "tsc" && args.some(asksForHelp))) {
    process.stdout.write(HELP);
  } else if (command === "--version" || command === "-v") {
    console.log(version);
  } else if (command === "tsc") {
    await (await import("./tsc/index.js")).runTsc(args);
  } else if (command === "eject") {
    await (await import("./eject/index.js")).runEject(args);
  } else if (command === "lsp") {
    await (await import("./lsp/index.js")).runLsp(args);
  } else if (command === "doctor") {
    await (await import("./doctor/index.js")).runDoctor(args);
  } else {
    const problem =
      command === undefined ? "Name a command." : `There is no command ${JSON.stringify(command)}.`;
    throw new UsageError(`${problem}\n\n${HELP.trimEnd()}`);
  }
}

// A reader such as `head` may stop early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  console.error(`loop-clauses: Could not write the output: ${error.message}`);
  process.exit(1);
});

main(process.argv.slice(2)).catch((error: unknown) => {
  const explainsItself =
    error instanceof UsageError || (error instanceof Error && "syscall" in error);
  console.error(explainsItself ? `loop-clauses: ${error.message}` : error);
  process.exitCode = 1;
});
