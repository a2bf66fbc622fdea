// Asynchronous hooks run in a thread of their own, which has none of the user's program.
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { isMainThread, parentPort } from "node:worker_threads";

export const isHooksThread = !isMainThread && !parentPort;

let hasJoined = isHooksThread;

/** False if our hook is there already. */
export function joinHooksThread(): boolean {
  if (hasJoined) return false;
  hasJoined = true;
  Module.register("./hooks.js", pathToFileURL(__filename));
  return true;
}
