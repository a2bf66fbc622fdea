// node --import babel-plugin-loop-clauses/register
import Module from "node:module";
import { load } from "./hooks";
import { hookRequire } from "./require-hook";
import { isHooksThread, joinHooksThread } from "./thread";

/** In earlier versions, once a synchronous hook is registered, an imported CommonJS file has no `require.cache`. */
function hasSoundSyncHooks(): boolean {
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split(".").map(Number);
  const isFrom = (firstMinor: number, firstPatch: number): boolean =>
    minor > firstMinor || (minor === firstMinor && patch >= firstPatch);
  if (major === 22) return isFrom(22, 3);
  if (major === 24) return isFrom(11, 1);
  return major === 25 ? isFrom(1, 0) : major > 25;
}

hookRequire();
// Node runs `--require` again in the hooks thread, where registering a synchronous hook crashes.
if (!isHooksThread) {
  if (hasSoundSyncHooks())
    (Module as unknown as { registerHooks(hooks: object): void }).registerHooks({ load });
  else joinHooksThread();
}
