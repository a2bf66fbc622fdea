// Node's ES module loader reads through `fs` in most versions, and so sees the view. Node does not
// promise that, and 25.8 does not do it. A `load` hook is the promised way, but it slows every import
// and changes how other hooks run, so we register one only where the loader passes the view by.
import Module from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Content } from "../../project/intercept-reads";

type Load = (
  url: string,
  context: object,
  next: (url: string, context: object) => object,
) => object;

const { registerHooks } = Module as { registerHooks?: (hooks: { load: Load }) => void };

/** Up to Node 24, a loader that starts after the view is in place is known to use it. */
function mayPassViewBy(): boolean {
  const { moduleLoadList } = process as { moduleLoadList?: string[] };
  const hasStarted = moduleLoadList?.includes("NativeModule internal/modules/esm/load") ?? true;
  return hasStarted || parseInt(process.versions.node) > 24;
}

export const PROBE = join(__dirname, "probe", "imported.mjs");

let wasProbeRead = false;

export function noteProbeRead(): void {
  wasProbeRead = true;
}

/** Loads a module of ours, and sees whether Node reads the module that it imports through `fs`. */
function passesViewBy(): boolean {
  module.require("./probe/importer.mjs");
  return !wasProbeRead;
}

/** Asynchronous hooks read files in a thread of their own, where the probe cannot watch. */
const hasAsyncHooks = (): boolean =>
  /--(?:experimental-)?loader\b/.test([process.env.NODE_OPTIONS, ...process.execArgv].join(" "));

/** `loweredContent` gives what the view shows for a file, if that differs from the disk. */
export function showViewToImports(loweredContent: (fileName: string) => Content | undefined): void {
  const canRequireModules = (process.features as { require_module?: boolean }).require_module;
  if (!registerHooks || !canRequireModules || hasAsyncHooks()) return;
  if (!mayPassViewBy() || !passesViewBy()) return;
  registerHooks({
    load(url, context, next) {
      const source = url.startsWith("file:") ? loweredContent(fileURLToPath(url)) : undefined;
      // Given a `source`, Node's built-in loader does not read the file, and detects the format from that text.
      return next(url, source === undefined ? context : { ...context, source });
    },
  });
}
