// tsup writes declarations with TypeScript alone, without its esbuild plugins. It does so in this
// thread for `experimentalDts`, and in a worker thread for `dts`. `loop-clauses run` reaches both.
// This file is for a project that only lists our plugin, and patches `ts.sys` in both threads.
import type { WorkerOptions } from "node:worker_threads";
import { hasView } from "../../project/view";
import { patchReadFile } from "../../typescript/patch-read-file";

type Threads = typeof import("node:worker_threads");

const TSUP_MAIN = /[\\/]tsup[\\/]dist[\\/]index\.js$/;
const TSUP_WORKER = /[\\/]tsup[\\/]dist[\\/]rollup\.js$/;

const loadThreads = (): Threads => module.require("node:worker_threads") as Threads;

let isServed = false;

/** Call this while tsup reads its config: with `dts: { only: true }`, no plugin's `setup` ever runs. */
export function serveTsup(): void {
  if (isServed || hasView()) return;
  if (!Object.keys(require.cache).some((path) => TSUP_MAIN.test(path))) return;
  isServed = true;
  // Printing a mistake is enough in this thread, since tsup fails on the file that has it.
  patchReadFile((_, message) => console.error(message));
  const threads = loadThreads();
  threads.Worker = class Worker extends threads.Worker {
    constructor(file: string | URL, options?: WorkerOptions) {
      const isTsups = TSUP_WORKER.test(String(file));
      super(isTsups ? __filename : file, isTsups ? { ...options, argv: [file] } : options);
    }
  };
}

// This file runs in place of tsup's worker, and loads it. That worker starts on its first message,
// which cannot arrive before the patch is in place.
if (require.main === module) {
  module.require(process.argv[2] as string);
  patchReadFile((_, text) => {
    // These are the two messages with which tsup's worker reports a failure.
    for (const message of [{ type: "error", text }, "error"])
      loadThreads().parentPort?.postMessage(message);
  });
}
