// Node runs asynchronous hooks in a thread of their own, the hooks thread. None of the user's program runs there.
import Module from "node:module";
import { pathToFileURL } from "node:url";
import type * as Threads from "node:worker_threads";

/**
 * Node marks `process.abort` as disabled in every thread but the main one. To load `worker_threads`
 * and ask would take longer than the rest of our start-up.
 */
const isMainThread = !("disabled" in (process as { abort: object }).abort);

export const isHooksThread =
  !isMainThread && !(module.require("node:worker_threads") as typeof Threads).parentPort;

let hasJoined = isHooksThread;

/** Registers our hook in the hooks thread. Returns false if it is registered there already. */
export function joinHooksThread(): boolean {
  if (hasJoined) return false;
  hasJoined = true;
  Module.register("./hooks.js", pathToFileURL(__filename));
  return true;
}
