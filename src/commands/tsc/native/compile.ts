// Runs tsc on a mirror of the project, in which each file with new syntax has a mirrored file.
import { readFileSync } from "node:fs";
import { isAbsolute, relative, resolve } from "node:path";
import { UsageError } from "../../../project/peers";
import { textOf } from "../../../typescript/decode";
import type { ExtendedFile } from "../extended-file";
import type { Command } from "./command";
import { realPathOf, withSlashes } from "../../../project/disk";
import { finishOutputs, MARK, writeOutputs } from "./emitted";
import { layoutOf } from "./layout";
import { Mirror } from "./mirror";
import type { NativeTsc, Outcome } from "./program";
import { atUsersPositions, ignoreGeneratedErrors } from "./report";
import { requireSealed } from "./seal";
import { isIncremental, settingsOf, type Settings } from "./settings";
import type { Project } from "./survey";
import { MirroredFile } from "./mirrored-file";

export interface Job {
  command: Command;
  projects: Project[];
  settings: Settings[];
  files: string[];
  /** By real path. */
  extended: ReadonlyMap<string, ExtendedFile>;
}

/**
 * Captures each string value in a config. Comments, keys and `sourceRoot` (which tsc only copies into
 * source maps) are matched without a capture, so that they stay as they are.
 */
const CONFIG_STRING =
  /\/\/.*|\/\*[^]*?\*\/|"sourceRoot"\s*:\s*"(?:[^"\\]|\\.)*"|"(?:[^"\\\n]|\\.)*"\s*:|"((?:[^"\\\n]|\\.)*)"/g;
/** We need to see tsc's errors even under `--quiet`, and then we leave them out ourselves. */
const ALOUD = ["--quiet", "false", "--pretty", "false"];
/** An error, or a status of `--build` with the list of projects that may follow it. */
const MESSAGE = /^(?:(?:\S.*\): )?\w+ TS\d+: |\d\d:\d\d:\d\d [AP]M - ).*\r?\n(?:(?: .*)?\r?\n)*/gm;
/** Errors in declaration files, and the one that turning `declaration` off can cause (5069). */
const ABOUT_DECLARATIONS = /^(?:[49]\d{3}|2527|2742|2883|5069|5088|7056)$/;
const NOT_FOUND = / TS(?:2307|2688|2882|6053): /;
const COULD_NOT_WRITE = / TS5033: /;
/** After we silence the errors in generated code, tsc may find more of them, so it may run again. */
const MAX_ATTEMPTS = 3;

/** A config's text, with each absolute path pointed into the mirror. */
function mirroredConfig(config: string, mirror: Mirror): string {
  return textOf(readFileSync(config)).replace(CONFIG_STRING, (whole, string?: string) => {
    // `\\` is a Windows separator, and `\/` is JSON's other way to write a slash.
    const path = string?.replace(/\\[\\/]/g, "/");
    return path && isAbsolute(path) ? `"${withSlashes(mirror.pathOf(path))}"` : whole;
  });
}

const mirroredCommand = (command: Command, mirror: Mirror): Command =>
  command.map((argument, previous) =>
    /^--?sourceRoot$/i.test(previous)
      ? argument
      : argument.replace(/^--?type(?:s|Roots)$/i.test(previous) ? /[^,]+/g : /.+/, (part) =>
          isAbsolute(part) ? mirror.pathOf(part) : part,
        ),
  );

/**
 * The command for the second run, which only has to emit JavaScript. It skips checking, and
 * declarations too, unless the project is incremental: changing that option would re-emit every file.
 */
function toEmitAgain({ command, settings }: Job): Command {
  const unchecked = command.with(
    ...ALOUD,
    ..."--noCheck true --generateTrace null --pprofDir null".split(" "),
  );
  if (command.isBuild) return unchecked;
  const declarations = isIncremental(settings[0] as Settings) ? [] : ["--declaration", "false"];
  return unchecked.with("--noEmitOnError", "false", ...declarations);
}

/** Asks tsc, in the mirror, where the command would write. */
async function outputFoldersIn(mirror: Mirror, tsc: NativeTsc, job: Job): Promise<string[]> {
  const projects = job.projects.map(({ config, command }) => ({
    config: config && mirror.pathOf(config),
    command: mirroredCommand(command, mirror),
  }));
  const settings = await settingsOf(tsc, projects, mirror.pathOf(process.cwd()));
  return settings.flatMap(({ outputFolders }) => outputFolders);
}

/** Under `--build`, a flag can turn `noEmit` off, and `settings` would not show that. */
const mayEmit = ({ command, settings }: Job): boolean =>
  command.isBuild || settings[0]?.options.noEmit !== true;

/**
 * Whether the second run's JavaScript can be trusted. That run may fail for a reason that it names,
 * if the reason is about declarations, which we take from the first run. It may also fail if the
 * first run did: tsc emits in spite of a mistake in a config or in a plain file.
 */
function hasEmitted({ status, output }: Outcome, firstStatus: number): boolean {
  if (status === 0) return true;
  const codes = output.match(/(?<=error TS)\d+(?=: )/g) ?? [];
  return (
    codes.length > 0 && (firstStatus !== 0 || codes.every((code) => ABOUT_DECLARATIONS.test(code)))
  );
}

const unfinished = ({ output }: Outcome): UsageError =>
  new UsageError(`tsc could not finish its outputs, so nothing was written.\n${output}`.trimEnd());

export async function compileInMirror(tsc: NativeTsc, job: Job): Promise<Outcome> {
  const { command, settings, files, extended } = job;
  const layout = layoutOf(settings, files);
  const mindsNeedlessCode = settings.some(
    ({ options }) => options.allowUnusedLabels === false || options.allowUnreachableCode === false,
  );
  const mirroredFiles = new Map(
    [...extended].map(([path, file]) => [
      path,
      new MirroredFile(file, MARK + file.hash, { mindsNeedlessCode }),
    ]),
  );
  const find = (name: string): MirroredFile | undefined =>
    mirroredFiles.get(realPathOf(resolve(name)) ?? "");
  const isQuiet = command.isOn("q|quiet");
  const extendedNames = files.filter(find);

  for (let attempt = 1; ; attempt++) {
    const mirror = new Mirror();
    try {
      const texts = new Map([...mirroredFiles].map(([path, { text }]) => [path, text]));
      for (const config of settings.flatMap(({ configs }) => configs))
        texts.set(realPathOf(config) ?? config, mirroredConfig(config, mirror));
      const outputFolders = settings.flatMap(({ outputFolders }) => outputFolders);
      const apart = [...extendedNames, ...texts.keys(), ...outputFolders].find(
        (path) => mirror.pathOf(path) === path,
      );
      if (apart) throw new UsageError(`With TypeScript 7, ${apart} must be on the current drive.`);
      mirror.fill(layout, texts);
      if (mayEmit(job)) {
        const sources = extendedNames.map((name) => mirror.pathOf(name));
        requireSealed(mirror, sources, await outputFoldersIn(mirror, tsc, job));
      }

      const cwd = mirror.pathOf(process.cwd());
      const libraryFrom = (folder: string): string =>
        `${withSlashes(relative(folder, tsc.libraryFolder))}/`;
      const run = async (command: Command): Promise<Outcome> => {
        const { status, output } = await tsc.run(mirroredCommand(command, mirror).args, { cwd });
        // tsc prints the way to its lib.d.ts files from the mirror. From another drive, that is an
        // absolute path, which is already right.
        const library = libraryFrom(cwd);
        const real = isAbsolute(library)
          ? output
          : output.replaceAll(library, libraryFrom(process.cwd()));
        const outcome = { status, output: mirror.unmirrored(real) };
        // If the disk is full, a file in the mirror is cut short, and we could not tell its origin.
        if (status !== 0 && COULD_NOT_WRITE.test(output)) throw unfinished(outcome);
        return outcome;
      };

      const { status, output } = await run(isQuiet ? command.with(...ALOUD) : command);
      if (attempt < MAX_ATTEMPTS && ignoreGeneratedErrors(output, find)) continue;
      const emitAgain = async (): Promise<string> => {
        const again = await run(toEmitAgain(job));
        if (!hasEmitted(again, status)) throw unfinished(again);
        return again.output;
      };
      if (mirror.missingLinks && NOT_FOUND.test(output))
        console.warn(
          `loop-clauses: An error about a missing module may be false. ${mirror.missingLinks}`,
        );
      writeOutputs(await finishOutputs({ mirror, mirroredFiles, files, emitAgain }));
      return {
        status,
        output: isQuiet ? output.replace(MESSAGE, "") : atUsersPositions(output, find),
      };
    } finally {
      mirror.remove();
    }
  }
}
