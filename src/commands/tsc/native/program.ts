// Starts TypeScript 7's executable, and stops it when the user interrupts us.
import { spawn, spawnSync } from "node:child_process";
import { setMaxListeners } from "node:events";
import { dirname } from "node:path";
import { UsageError } from "../../../project/peers";
import type { Compiler } from "../../../typescript/installed";

export interface Outcome {
  status: number;
  output: string;
}

export interface RunOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** Sees each piece of the output as it arrives. If it throws, tsc is stopped. */
  onOutput?: (piece: string) => void;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Go exits with 2 after a crash, as tsc does after a type error. Only this text tells them apart. */
const GO_CRASH = /^(?:panic|fatal error): /m;

export class NativeTsc {
  private readonly interruption = new AbortController();
  readonly signal: AbortSignal = this.interruption.signal;

  constructor(
    readonly compiler: Compiler,
    private readonly executable: string,
  ) {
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

  async run(args: string[], options: RunOptions = {}): Promise<Outcome> {
    const { cwd = process.cwd(), env, onOutput } = options;
    this.signal.throwIfAborted();
    const child = spawn(this.executable, args, {
      cwd,
      // Go takes the current folder from PWD, and the inherited one may name it through a link.
      env: { ...env, ...process.env, PWD: cwd },
      stdio: ["ignore", "pipe", "pipe"],
      windowsHide: true,
    });
    const stop = (): boolean => child.kill("SIGKILL");
    this.signal.addEventListener("abort", stop);
    let output = "";
    let complaints = "";
    let objection: Error | undefined;
    child.stderr.setEncoding("utf8").on("data", (piece: string) => (complaints += piece));
    child.stdout.setEncoding("utf8").on("data", (piece: string) => {
      try {
        onOutput?.(piece);
        output += piece;
      } catch (error) {
        objection ??= error as Error;
        stop();
      }
    });
    const status = await new Promise<number | null>((resolve, reject) =>
      child.on("close", resolve).on("error", reject),
    );
    this.signal.removeEventListener("abort", stop);
    this.signal.throwIfAborted();
    if (objection) throw objection;
    process.stderr.write(complaints);
    if (status === null) throw new UsageError(`tsc was stopped by ${child.signalCode}.`);
    // On Windows, a process that was stopped has a very large status instead of a signal.
    if (status > 127 || GO_CRASH.test(complaints))
      throw new UsageError(`tsc crashed, with exit code ${status}.`);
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
