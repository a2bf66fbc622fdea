// Asynchronous hooks run in a thread of their own, which has none of the user's program.
import Module from "node:module";
import { pathToFileURL } from "node:url";
import type * as Threads from "node:worker_threads";

/** Node disables this in any other. Loading `worker_threads` to ask takes longer than all our start. */
const isMainThread = !("disabled" in (process as { abort: object }).abort);

export const isHooksThread =
  !isMainThread && !(module.require("node:worker_threads") as typeof Threads).parentPort;

let hasJoined = isHooksThread;

/** False if our hook is there already. */
export function joinHooksThread(): boolean {
  if (hasJoined) return false;
  hasJoined = true;
  Module.register("./hooks.js", pathToFileURL(__filename));
  return true;
}
