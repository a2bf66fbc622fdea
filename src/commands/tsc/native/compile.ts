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
import { isIncremental, type Settings } from "./settings";
import { MirroredFile } from "./mirrored-file";

export interface Job {
  command: Command;
  settings: Settings[];
  files: string[];
  /** By real path. */
  extended: ReadonlyMap<string, ExtendedFile>;
}

/** Comments, keys, and the one option that is only copied, so as to pass over them; then strings. */
const CONFIG_STRING =
  /\/\/.*|\/\*[^]*?\*\/|"sourceRoot"\s*:\s*"(?:[^"\\]|\\.)*"|"(?:[^"\\\n]|\\.)*"\s*:|"((?:[^"\\\n]|\\.)*)"/g;
/** One error in generated code may hide another. */
const MAX_ATTEMPTS = 3;

/** An absolute path would lead out of the mirror. */
function mirroredConfig(config: string, mirror: Mirror): string {
  return textOf(readFileSync(config)).replace(CONFIG_STRING, (whole, string?: string) => {
    const path = string?.replaceAll("\\\\", "/");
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

/** The same command, for its JavaScript alone as far as tsc allows. An incremental one emits only what changed. */
function toEmitAgain({ command, settings }: Job): Command {
  const unchecked = command.with(
    ..."--noCheck true --generateTrace null --pprofDir null".split(" "),
  );
  if (command.isBuild) return unchecked;
  const declarations = isIncremental(settings[0] as Settings) ? [] : ["--declaration", "false"];
  return unchecked.with("--noEmitOnError", "false", ...declarations);
}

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

  for (let attempt = 1; ; attempt++) {
    const mirror = new Mirror();
    try {
      const texts = new Map([...mirroredFiles].map(([path, { text }]) => [path, text]));
      for (const config of settings.flatMap(({ configs }) => configs))
        texts.set(realPathOf(config) ?? config, mirroredConfig(config, mirror));
      const outputFolders = settings.flatMap(({ outputFolders }) => outputFolders);
      const apart = [...texts.keys(), ...outputFolders].find(
        (path) => mirror.pathOf(path) === path,
      );
      if (apart) throw new UsageError(`With TypeScript 7, ${apart} must be on the current drive.`);
      mirror.fill(layout, texts);

      const cwd = mirror.pathOf(process.cwd());
      const libraryFrom = (folder: string): string =>
        `${withSlashes(relative(folder, tsc.libraryFolder))}/`;
      const run = async (command: Command): Promise<Outcome> => {
        const { status, output } = await tsc.run(mirroredCommand(command, mirror).args, cwd);
        const real = output.replaceAll(libraryFrom(cwd), libraryFrom(process.cwd()));
        return { status, output: mirror.unmirrored(real) };
      };

      const { status, output } = await run(command);
      if (attempt < MAX_ATTEMPTS && ignoreGeneratedErrors(output, find)) continue;
      const emitAgain = async (): Promise<string> => (await run(toEmitAgain(job))).output;
      writeOutputs(await finishOutputs({ mirror, mirroredFiles, files, emitAgain }));
      return { status, output: atUsersPositions(output, find) };
    } finally {
      mirror.remove();
    }
  }
}
