// tsup writes declarations without its esbuild plugins: `dts` in a worker, `experimentalDts` here.
import type { WorkerOptions } from "node:worker_threads";
import { patchReadFile } from "../../typescript/patch-read-file";

type Threads = typeof import("node:worker_threads");

const TSUP_MAIN = /[\\/]tsup[\\/]dist[\\/]index\.js$/;
const TSUP_WORKER = /[\\/]tsup[\\/]dist[\\/]rollup\.js$/;

const loadThreads = (): Threads => module.require("node:worker_threads") as Threads;

let isServed = false;

/** For the time when tsup reads its config, since with `dts: { only: true }` it runs no plugin. */
export function serveTsup(): void {
  if (isServed || !Object.keys(require.cache).some((path) => TSUP_MAIN.test(path))) return;
  isServed = true;
  // It fails by itself here, on the same file.
  patchReadFile((_, message) => console.error(message));
  const threads = loadThreads();
  threads.Worker = class Worker extends threads.Worker {
    constructor(file: string | URL, options?: WorkerOptions) {
      const isTsups = TSUP_WORKER.test(String(file));
      super(isTsups ? __filename : file, isTsups ? { ...options, argv: [file] } : options);
    }
  };
}

// As that worker. It starts on its first message, which cannot come before this is done.
if (require.main === module) {
  module.require(process.argv[2] as string);
  patchReadFile((_, text) => {
    // As tsup's own code there reports a failure.
    for (const message of [{ type: "error", text }, "error"])
      loadThreads().parentPort?.postMessage(message);
  });
}
