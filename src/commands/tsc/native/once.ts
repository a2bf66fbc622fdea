// One compilation: finds the files with new syntax, and uses a mirror only if there are any.
import { readFileSync } from "node:fs";
import { extendedFileOf, mayBeExtended, refuseIfTooLargeToLower } from "../find-extended";
import type { ExtendedFile } from "../extended-file";
import { textOf } from "../../../typescript/decode";
import type { Command } from "./command";
import { realPathOf, unlessUnreadable } from "../../../project/disk";
import { refuseLargeFiles } from "./large-files";
import type { NativeTsc, Outcome } from "./program";
import { isIncremental, settingsOf, type Settings } from "./settings";
import { isListedFile, planOf, stopAtLargeFile, surveyFrom, surveyOf, type Survey } from "./survey";

/**
 * Whether tsc would print in colour. Its output goes through our pipe, so it cannot see the terminal
 * and decide for itself. Under `--build`, tsc ignores `pretty` in a config.
 */
export function isPretty(command: Command, [first]: Settings[]): boolean {
  if (command.after("pretty") !== undefined) return command.isOn("pretty");
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const configured = command.isBuild ? undefined : (first?.options.pretty as boolean | undefined);
  if (configured !== undefined) return configured;
  if (FORCE_COLOR !== undefined) return /^(?:[123]?|true)$/.test(FORCE_COLOR);
  return !NO_COLOR && TERM !== "dumb" && Boolean(process.stdout.isTTY);
}

const forTerminal = (command: Command, settings: Settings[]): Command =>
  process.stdout.isTTY && isPretty(command, settings)
    ? command.withDefaults("--pretty", "true")
    : command;

/** Returns `undefined`, without compiling, if no file has new syntax. */
export async function compileIfExtended(
  tsc: NativeTsc,
  command: Command,
  { projects, files, faulty }: Survey,
  known?: Settings[],
): Promise<Outcome | undefined> {
  const extended = new Map<string, ExtendedFile>();
  for (const name of files.filter(mayBeExtended)) {
    const bytes = unlessUnreadable(() => readFileSync(name));
    if (!bytes) continue;
    const code = textOf(bytes);
    refuseIfTooLargeToLower(name, code);
    const real = realPathOf(name) ?? name;
    const file = extendedFileOf(name, code, faulty.has(real));
    if (file) extended.set(real, file);
  }
  if (extended.size === 0) return undefined;

  const settings = known ?? (await settingsOf(tsc, projects));
  const { compileInMirror } = await import("./compile.js");
  return compileInMirror(tsc, {
    command: forTerminal(command, settings),
    projects,
    settings,
    files,
    extended,
  });
}

/** Options that write files, or whose output could not be told apart from that of `--listFiles`. */
const SPOILS_LIST = /listFiles|explainFiles|traceResolution|generate|pprof|quiet|^-q$/im;

/** Whether the command writes nothing, so that it is safe to try on files with clauses. */
function isMereCheck(command: Command, settings: Settings): boolean {
  const said = [...command.args, ...settings.configs.map((file) => textOf(readFileSync(file)))];
  return (
    settings.options.noEmit === true &&
    !isIncremental(settings) &&
    !SPOILS_LIST.test(said.join("\n"))
  );
}

/** Returns `undefined` if the command should be handed over to tsc unchanged. */
export async function compileOnce(tsc: NativeTsc, command: Command): Promise<Outcome | undefined> {
  const { projects, isUpToDate } = await planOf(tsc, command);
  if (isUpToDate) return undefined;
  const settings = await settingsOf(tsc, projects);
  // Without `--build`, tsc does not read the sources of the projects that this one references.
  const compiled = command.isBuild ? settings : settings.slice(0, 1);
  refuseLargeFiles(compiled.flatMap(({ rootFiles }) => rootFiles));
  if (command.isBuild || !isMereCheck(command, settings[0] as Settings))
    return compileIfExtended(tsc, command, await surveyOf(tsc, projects), settings);

  // With `--listFiles`, one run both checks a plain project and tells us its files. Little is wasted
  // if there are clauses: they are syntax errors to tsc, which then stops before checking types.
  const listing = forTerminal(command, settings).with("--listFiles", "true");
  const { status, output } = await tsc.run(listing.args, { onOutput: stopAtLargeFile() });
  const survey = surveyFrom(tsc, projects, [output]);
  const said = output.replace(/^(.*)\r?\n/gm, (whole, line: string) =>
    isListedFile(line) ? "" : whole,
  );
  return (await compileIfExtended(tsc, command, survey, settings)) ?? { status, output: said };
}
