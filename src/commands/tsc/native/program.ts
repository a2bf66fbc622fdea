// Starts TypeScript 7's executable, and stops it when the user interrupts us.
import { spawn, spawnSync } from "node:child_process";
import { setMaxListeners } from "node:events";
import { dirname } from "node:path";
import { UsageError } from "../../../project/peers";

export interface Outcome {
  status: number;
  output: string;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export class NativeTsc {
  private readonly interruption = new AbortController();
  readonly signal: AbortSignal = this.interruption.signal;

  constructor(private readonly executable: string) {
    setMaxListeners(0, this.signal);
  }

  /** The folder of `lib.d.ts` and TypeScript's other built-in declarations. */
  get libraryFolder(): string {
    return dirname(this.executable);
  }

  /** Runs tsc directly on the user's terminal, and returns its exit code. */
  handOver(args: string[]): number {
    const { status, error } = spawnSync(this.executable, args, { stdio: "inherit" });
    if (error) throw error;
    return status ?? 1;
  }

  async run(args: string[], cwd = process.cwd(), env: NodeJS.ProcessEnv = {}): Promise<Outcome> {
    this.signal.throwIfAborted();
    const child = spawn(this.executable, args, {
      cwd,
      // Go takes the current folder from PWD, and the inherited one may name it through a link.
      env: { ...env, ...process.env, PWD: cwd },
      stdio: ["ignore", "pipe", "inherit"],
      windowsHide: true,
    });
    const stop = (): boolean => child.kill("SIGKILL");
    this.signal.addEventListener("abort", stop);
    let output = "";
    child.stdout.setEncoding("utf8").on("data", (chunk: string) => (output += chunk));
    const status = await new Promise<number | null>((resolve, reject) =>
      child.on("close", resolve).on("error", reject),
    );
    this.signal.removeEventListener("abort", stop);
    this.signal.throwIfAborted();
    if (status === null) throw new UsageError(`tsc was stopped by ${child.signalCode}.`);
    return { status, output };
  }

  /**
   * On Ctrl+C, the next `await` in `work` throws, so that its `finally` blocks remove the temporary
   * files. The process then ends by the same signal.
   */
  async interruptibly<T>(work: () => Promise<T>): Promise<T> {
    const interrupt = (name: NodeJS.Signals): void => this.interruption.abort(name);
    for (const name of SIGNALS) process.on(name, interrupt);
    try {
      return await work();
    } finally {
      for (const name of SIGNALS) process.off(name, interrupt);
      if (this.signal.aborted) process.kill(process.pid, this.signal.reason as NodeJS.Signals);
    }
  }
}
