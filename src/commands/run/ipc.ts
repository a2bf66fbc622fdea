// A parent that starts the launcher with `fork`, as a process manager does, means to talk to the command.
import type { ChildProcess, SendHandle, Serializable } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";

/** The launcher's own `process` has these too, if it was given a channel. */
type End = Pick<ChildProcess, "send" | "connected" | "disconnect"> & NodeJS.EventEmitter;

/** Returns a function that waits until each message so far has been written. */
function relay(from: End, to: End): () => Promise<unknown> {
  let lastSent: Promise<unknown> = Promise.resolve();
  from.on("message", (message: Serializable, handle: SendHandle) => {
    // With a callback, sending to a process that has just ended is no error.
    lastSent = new Promise((resolve) => to.send(message, handle, resolve));
  });
  // To disconnect drops what has not been written yet.
  from.on("disconnect", () => void lastSent.then(() => to.connected && to.disconnect()));
  return () => lastSent;
}

/** Returns a function to call once the command has ended. It delivers the last messages. */
export function relayMessages(command: ChildProcess): () => Promise<void> {
  relay(process as End, command);
  const sentToParent = relay(command, process as End);
  return async () => {
    // The channel closes once we have read it all, unless a background process still holds it.
    if (command.connected) await Promise.race([once(command, "disconnect"), setTimeout(100)]);
    await sentToParent();
    if (command.connected) command.disconnect();
  };
}
