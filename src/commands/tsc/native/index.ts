// TypeScript 7 is a native program that reads only the disk. We first ask tsc which files the
// command compiles. If none has new syntax, we hand the command over to tsc unchanged. Otherwise
// tsc runs in a mirror: a temporary copy of the project, in which those files are lowered.
import { parse } from "node:path";
import { realPathOf } from "../../../project/disk";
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

/**
 * A mirror has each folder under its real name. On Windows, the current folder may instead go by a
 * short name such as `RUNNER~1`, or by a drive letter that stands for a folder elsewhere.
 */
function withoutAlias(folder: string): string {
  const real = realPathOf(folder) ?? folder;
  const isOnOtherDrive = parse(real).root.toLowerCase() !== parse(folder).root.toLowerCase();
  return isOnOtherDrive || folder.includes("~") ? real : folder;
}

export async function runNativeTsc(compiler: Compiler, args: string[]): Promise<void> {
  const tsc = new NativeTsc(compiler, await executableOf(compiler));
  const cwd = process.cwd();
  process.chdir(withoutAlias(cwd));
  const outcome = await tsc.interruptibly(() => compile(tsc, Command.from(args)));
  if (outcome) process.stdout.write(outcome.output);
  process.exitCode = outcome ? outcome.status : tsc.handOver(args, cwd);
}
