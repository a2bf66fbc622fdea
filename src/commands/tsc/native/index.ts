// TypeScript 7 is a native program that reads only the disk. We first ask tsc which files the
// command compiles. If none has new syntax, we hand the command over to tsc unchanged. Otherwise
// tsc runs in a mirror: a temporary copy of the project, in which those files are lowered.
import { executableOf, type Compiler } from "../../../typescript/installed";
import { Command } from "./command";
import { compileOnce } from "./once";
import { NativeTsc, type Outcome } from "./program";

/** Returns `undefined` if the command should be handed over to tsc unchanged. */
async function compile(tsc: NativeTsc, command: Command): Promise<Outcome | undefined> {
  const withoutSources = command.isBuild
    ? ["clean", "h|help|\\?"]
    : ["init", "showConfig", "v|version", "all", "h|help|\\?"];
  if (withoutSources.some((flag) => command.isOn(flag))) return undefined;
  if (command.isOn("w|watch")) return (await import("./watch.js")).watch(tsc, command);
  return compileOnce(tsc, command);
}

export async function runNativeTsc(compiler: Compiler, args: string[]): Promise<void> {
  const tsc = new NativeTsc(compiler, await executableOf(compiler));
  const outcome = await tsc.interruptibly(() => compile(tsc, Command.from(args)));
  if (outcome) process.stdout.write(outcome.output);
  process.exitCode = outcome ? outcome.status : tsc.handOver(args);
}
