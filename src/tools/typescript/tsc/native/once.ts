// One compilation.
import { readFileSync, realpathSync } from "node:fs";
import { extendedFileOf, mayBeExtended } from "../find-extended";
import type { ExtendedFile } from "../extended-file";
import { textOf } from "../../text";
import type { Command } from "./command";
import type { NativeTsc, Outcome } from "./program";
import { settingsOf, type Settings } from "./settings";
import type { Survey } from "./survey";

/** As tsc would decide, which cannot see the terminal through our pipe. A build asks no config. */
export function isPretty(command: Command, [first]: Settings[]): boolean {
  if (command.after("pretty") !== undefined) return command.isOn("pretty");
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const configured = command.isBuild ? undefined : (first?.options.pretty as boolean | undefined);
  if (configured !== undefined) return configured;
  if (FORCE_COLOR !== undefined) return /^(?:[123]?|true)$/.test(FORCE_COLOR);
  return !NO_COLOR && TERM !== "dumb" && Boolean(process.stdout.isTTY);
}

/** Nothing, and nothing is done, if no file has new syntax. */
export async function compileIfExtended(
  tsc: NativeTsc,
  command: Command,
  { projects, files }: Survey,
): Promise<Outcome | undefined> {
  const extended = new Map<string, ExtendedFile>();
  for (const name of files.filter(mayBeExtended)) {
    const file = extendedFileOf(name, textOf(readFileSync(name)));
    if (file) extended.set(realpathSync.native(name), file);
  }
  if (extended.size === 0) return undefined;

  const settings = await settingsOf(tsc, projects);
  const { compileInMirror } = await import("./compile.js");
  const wantsColour = process.stdout.isTTY && isPretty(command, settings);
  return compileInMirror(tsc, {
    command: wantsColour ? command.withDefaults("--pretty", "true") : command,
    settings,
    files,
    extended,
  });
}
