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

/** Dismisses a witness, and tells which signal had killed it, if any. */
type Dismiss = () => Promise<NodeJS.Signals | null>;

function startWitness(pid: number): Dismiss {
  const witness = spawn("/bin/sh", ["-c", WITNESS, String(pid)], {
    stdio: ["pipe", "ignore", "ignore"],
    env: {},
  });
  const killedBy = new Promise<NodeJS.Signals | null>((resolve) => {
    witness.on("exit", (_code, signal) => resolve(signal));
    witness.on("error", () => resolve(null));
  });
  // The write below fails if the witness is dead, and `killedBy` tells us that.
  witness.stdin.on("error", () => {});
  return () => {
    witness.stdin.end("\n");
    return killedBy;
  };
}

/** A command such as `timeout` moves to a group of its own, which a signal to our group does not reach. */
function leadsOwnGroup(pid: number): boolean {
  try {
    // Signal 0 is not delivered. It only asks whether there is such a group.
    return process.kill(-pid, 0);
  } catch {
    return false;
  }
}

/** Calls `start`, and passes signals to the process that it returns until `stop` is called. */
export function withSignals(start: () => ChildProcess): {
  command: ChildProcess;
  stop: () => Promise<void>;
} {
  let dismiss: Dismiss | undefined;
  // Two signals that come together are handled in any order, so the one that killed a witness may
  // not be the one at hand. It waits here until its own turn.
  const sentToGroup = new Set<NodeJS.Signals>();
  let earlierSignals: Promise<void> = Promise.resolve();

  function passOn(signal: NodeJS.Signals): void {
    if (!dismiss) return;
    const pid = command.pid as number;
    // The next witness starts first, so that the group is never without one.
    const next = startWitness(pid);
    const verdict = dismiss();
    dismiss = next;
    earlierSignals = earlierSignals.then(async () => {
      const killer = await verdict;
      if (killer) sentToGroup.add(killer);
      if (!sentToGroup.delete(signal) || leadsOwnGroup(pid)) command.kill(signal);
    });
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
