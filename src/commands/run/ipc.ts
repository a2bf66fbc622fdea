// A parent that starts the launcher with `fork`, as a process manager does, means to talk to the command.
import type { ChildProcess, SendHandle, Serializable } from "node:child_process";

/** The launcher's own `process` has these too, if it was given a channel. */
type End = Pick<ChildProcess, "send" | "connected" | "disconnect"> & NodeJS.EventEmitter;

function relay(from: End, to: End): void {
  let lastSent: Promise<unknown> = Promise.resolve();
  from.on("message", (message: Serializable, handle: SendHandle) => {
    // With a callback, sending to a process that has just ended is no error.
    lastSent = new Promise((resolve) => to.send(message, handle, resolve));
  });
  // To disconnect drops what has not been written yet.
  from.on("disconnect", () => void lastSent.then(() => to.connected && to.disconnect()));
}

export function relayMessages(command: ChildProcess): void {
  relay(process as End, command);
  relay(command, process as End);
}
