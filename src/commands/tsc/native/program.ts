// Starts TypeScript 7's executable, and stops it when the user interrupts us.
import { spawn, spawnSync } from "node:child_process";
import { setMaxListeners } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import { UsageError } from "../../../project/peers";
import type { Compiler } from "../../../typescript/installed";
import { Command } from "./command";
import { makeTemporaryFolder } from "./temporary";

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

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;

/** Windows allows 32,767 characters in a command line, with the quotes and the program's path. */
const LONGEST_COMMAND = 24_000;

function endBySignal(name: NodeJS.Signals): void {
  // Windows has no signals to send. This exit code is the one that a Unix shell would show.
  if (process.platform === "win32") process.exit(128 + constants.signals[name]);
  process.kill(process.pid, name);
}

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
    // On Windows, a long path comes with the prefix `\\?\`, which tsc does not print.
    return dirname(this.executable.replace(/^\\\\\?\\/, ""));
  }

  /** Runs tsc directly on the user's terminal, and returns its exit code. */
  handOver(args: string[], cwd: string): number {
    const { status, error } = spawnSync(this.executable, args, { cwd, stdio: "inherit" });
    if (error) throw error;
    return status ?? 1;
  }

  /** We expand the user's `@file` arguments, so a long command goes back into such a file. */
  async run(args: string[], options: RunOptions = {}): Promise<Outcome> {
    // Such a file has no way to write a quote.
    if (args.join(" ").length < LONGEST_COMMAND || args.some((argument) => argument.includes('"')))
      return this.spawn(args, options);
    const folder = makeTemporaryFolder();
    try {
      // `--build` counts only as the first argument of the real command line.
      const { mode, rest } = Command.from(args);
      const file = join(folder, "arguments");
      writeFileSync(file, rest.map((argument) => `"${argument}"\n`).join(""));
      return await this.spawn([...mode, `@${file}`], options);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  private async spawn(args: string[], options: RunOptions): Promise<Outcome> {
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
      if (this.signal.aborted) endBySignal(this.signal.reason as NodeJS.Signals);
    }
  }
}
