#!/usr/bin/env node
import { leaveView } from "../project/view";
import type * as Run from "./run";

const HELP = `Usage: loop-clauses <command>

Commands:
  run COMMAND [ARGS...]      Run a command so that the Node code in it reads files with clauses
                             as plain code. For example: loop-clauses run nuxt build
  doctor                     Say what each of the project's tools still needs, and whether
                             npm pack would ship clauses. Exits with 1 if there is work to do.
  tsc [tsc's flags]          Type-check or compile a project that uses loop clauses.
  lsp --stdio                The language server, for an editor on a project with TypeScript 7.
  eject [--write] PATHS...   Turn files or folders into plain JavaScript or TypeScript.
                             It prints the result, unless you give one of these:
    --write                  Replace the files. None changes unless every one compiles.
    --out-dir DIR            Write a plain copy into DIR, other files included.
    --check                  List the files that have clauses, and exit with 1 if any do.
    --pack npm|pnpm          Pack this package as npm or pnpm does, with its clauses ejected,
                             into ejected.tgz. It takes no paths.
    --labels                 With any of them: write labelled blocks instead of flags.

Options:
  -h, --help                 Show this text.
  -v, --version              Show the version.
`;

const asksForHelp = (argument: string | undefined): boolean =>
  argument === "--help" || argument === "-h";

async function runOtherCommand([command, ...args]: string[]): Promise<void> {
  // A reader such as `head` may stop early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    console.error(`loop-clauses: Could not write the output: ${error.message}`);
    process.exit(1);
  });

  if (asksForHelp(command) || (command !== "tsc" && args.some(asksForHelp))) {
    process.stdout.write(HELP);
  } else if (command === "--version" || command === "-v") {
    console.log((await import("../version.js")).version);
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
      command === undefined
        ? "Name a command."
        : command === "run"
          ? "Name the command to run."
          : `There is no command ${JSON.stringify(command)}.`;
    console.error(`loop-clauses: ${problem}\n\n${HELP.trimEnd()}`);
    process.exitCode = 1;
  }
}

function main(words: string[]): Promise<void> {
  // Our own commands work on the text as written, also when `run` has started them.
  leaveView();
  const [name, ...args] = words.slice(words[1] === "--" ? 2 : 1);
  if (words[0] !== "run" || !name || asksForHelp(name)) return runOtherCommand(words);
  // `run` adds to the time of every command, and `import()` would start Node's ES module loader.
  return (module.require("./run") as typeof Run).runCommand(name, args);
}

main(process.argv.slice(2)).catch(async (error: unknown) => {
  const { UsageError } = await import("../project/peers.js");
  const explainsItself =
    error instanceof UsageError || (error instanceof Error && "syscall" in error);
  console.error(explainsItself ? `loop-clauses: ${error.message}` : error);
  process.exitCode = 1;
});
