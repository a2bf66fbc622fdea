// Makes a signal reach the command exactly once.
//
// `kill PID` reaches only the launcher, which must pass it on. Ctrl+C reaches the whole process
// group, the command included, and many tools take a second one to mean "quit without cleaning up".
// Node does not say which kind a signal was. So an idle shell waits in the same group as a witness:
// if the signal has killed the witness, then the command has had it too.
import { spawn, type ChildProcess } from "node:child_process";

const SIGNALS: NodeJS.Signals[] =
  process.platform === "win32"
    ? ["SIGINT", "SIGBREAK"]
    : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2", "SIGALRM"];

/**
 * A line of input dismisses the witness. If its input ends without one, the launcher was killed by
 * a signal that cannot be caught, and the command must not be left behind.
 */
const WITNESS = 'ulimit -c 0; read line || kill -s KILL "$0"';

/** Returns a function that dismisses the witness, and tells whether a signal had killed it. */
function startWitness(pid: number): () => Promise<boolean> {
  const witness = spawn("/bin/sh", ["-c", WITNESS, String(pid)], {
    stdio: ["pipe", "ignore", "ignore"],
    env: {},
  });
  const wasSignalled = new Promise<boolean>((resolve) => {
    witness.on("exit", (_code, signal) => resolve(signal !== null));
    witness.on("error", () => resolve(false));
  });
  // The write below fails if the witness is dead, and `wasSignalled` tells us that.
  witness.stdin.on("error", () => {});
  return () => {
    witness.stdin.end("\n");
    return wasSignalled;
  };
}

/** Calls `start`, and passes signals to the process that it returns until `stop` is called. */
export function withSignals(start: () => ChildProcess): {
  command: ChildProcess;
  stop: () => Promise<void>;
} {
  let dismiss: (() => Promise<boolean>) | undefined;
  function passOn(signal: NodeJS.Signals): void {
    if (!dismiss) return;
    const verdict = dismiss();
    dismiss = startWitness(command.pid as number);
    void verdict.then((hasHadIt) => hasHadIt || command.kill(signal));
  }
  for (const signal of SIGNALS) process.on(signal, passOn);

  const command = start();
  // On Windows the console signals every process, and the command ends when the launcher does.
  if (process.platform !== "win32" && command.pid) dismiss = startWitness(command.pid);

  async function stop(): Promise<void> {
    const verdict = dismiss?.();
    dismiss = undefined;
    await verdict;
    for (const signal of SIGNALS) process.off(signal, passOn);
  }
  return { command, stop };
}
