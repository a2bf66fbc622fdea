// loop-clauses run COMMAND [ARGS…]
// The launcher starts the command with `preload.ts` in NODE_OPTIONS, and ends as the command ends.
import { spawn, type ChildProcess, type SpawnOptions, type StdioOptions } from "node:child_process";
import { existsSync } from "node:fs";
import { constants } from "node:os";
import { environmentFor, ORIGINALS_VARIABLE } from "./environment";
import { Journal } from "./journal";
import type * as Ipc from "./ipc";
import { listenForMistakes } from "./mistakes";
import { Originals, type OriginalEntry } from "./originals";
import type * as Recover from "./recover";
import { withSignals } from "./signals";

type Ending = number | NodeJS.Signals;
type CrossSpawn = typeof spawn & {
  _parse(name: string, args: string[], options: SpawnOptions): { file?: string };
};

/** On Windows most commands are `.cmd` files, which need a shell and its quoting. */
const crossSpawn =
  process.platform === "win32" ? (module.require("cross-spawn") as CrossSpawn) : undefined;
const spawnCommand = crossSpawn ?? spawn;

/**
 * cross-spawn hands a command that it cannot find to cmd.exe, which knows more of them, such as the
 * aliases of Store apps. If cmd.exe then exits with 1, cross-spawn reports ENOENT. It overlooks 9009,
 * Windows' other code for a missing command. A `.cmd` file that was found can exit with that too.
 */
function wasNotFound(name: string, env: NodeJS.ProcessEnv, ending: Ending): boolean {
  return ending === 9009 && crossSpawn !== undefined && !crossSpawn._parse(name, [], { env }).file;
}

/** Says why the command did not start, and returns the exit code that a shell would give. */
function explain(name: string, { code, message }: Partial<NodeJS.ErrnoException>): number {
  const problem =
    code === "ENOENT"
      ? `There is no command ${JSON.stringify(name)} in node_modules/.bin or on the PATH.`
      : `Could not start ${JSON.stringify(name)}: ${code === "EACCES" ? "It is not executable." : message}`;
  const advice = /\.[cm]?[jt]s$/.test(name)
    ? " To run a script, put `node` before its name."
    : /^\w+=/.test(name)
      ? " Set variables before `loop-clauses run`."
      : /\s/.test(name)
        ? " Give the command and its arguments without quotes around the whole."
        : "";
  console.error(`loop-clauses: ${problem}${advice}`);
  return code === "ENOENT" ? 127 : 126;
}

const endingOf = (command: ChildProcess): Promise<Ending> =>
  new Promise((resolve, reject) => {
    command.on("error", reject);
    command.on("exit", (code, signal) => resolve(signal ?? code ?? 1));
  });

export async function runCommand(name: string, args: string[]): Promise<void> {
  const mistakes = listenForMistakes();
  const outerJournal = process.env[ORIGINALS_VARIABLE] ?? "";
  const isInner = existsSync(outerJournal);
  const journal: Journal<OriginalEntry> = isInner ? new Journal(outerJournal) : Journal.create();
  const env = environmentFor({ mistakes: mistakes.path, originals: journal.path });
  let ending: Ending;
  try {
    const stdio: StdioOptions = process.connected ? [0, 1, 2, "ipc"] : "inherit";
    const { command, stop } = withSignals(() => spawnCommand(name, args, { env, stdio }));
    const stopRelay =
      process.connected && command.pid
        ? (module.require("./ipc") as typeof Ipc).relayMessages(command)
        : undefined;
    ending = await endingOf(command).finally(stop);
    await stopRelay?.();
    if (wasNotFound(name, env, ending)) ending = explain(name, { code: "ENOENT" });
  } catch (error) {
    ending = explain(name, error as NodeJS.ErrnoException);
  }

  const unmended = mistakes.stop();
  const originals = new Originals(journal).all();
  if (originals.size > 0 && (module.require("./recover") as typeof Recover).recover(originals))
    ending ||= 1;
  if (!isInner) journal.remove();

  if (ending === 0 && unmended.length > 0) {
    console.error(
      `loop-clauses: ${name} reported success, but its results cannot be trusted until you mend ${unmended.join(", ")}.`,
    );
    ending = 1;
  }
  process.exitCode = typeof ending === "number" ? ending : 128 + constants.signals[ending];
  if (typeof ending === "string") process.kill(process.pid, ending);
}
