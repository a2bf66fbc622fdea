// Asks tsc which projects and files a command is about. None of these questions writes anything.
import { existsSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { realPathOf } from "../../../project/disk";
import { Command } from "./command";
import { refuseLargeFiles } from "./large-files";
import type { NativeTsc } from "./program";

export interface Project {
  /** Missing for files that are named on the command line. */
  config?: string;
  /** The flags that make tsc look at this project alone. */
  command: Command;
}

export interface Survey {
  projects: Project[];
  /** Every file of the projects' programs, except TypeScript's built-in declarations. */
  files: string[];
  /**
   * The files in which tsc reports an error. To tsc, a clause is a syntax error. These are real
   * paths, because tsc may spell one file in two ways where the disk ignores case.
   */
  faulty: Set<string>;
}

export const configAt = (path: string): string =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, "tsconfig.json") : path;

function findConfig(folder: string): string | undefined {
  const file = join(folder, "tsconfig.json");
  if (existsSync(file)) return file;
  return dirname(folder) === folder ? undefined : findConfig(dirname(folder));
}

function onlyProjectOf(command: Command): Project {
  const named = command.after("p|project");
  if (named) return { config: configAt(resolve(named)), command };
  return { config: command.isOn("ignoreConfig") ? undefined : findConfig(process.cwd()), command };
}

export const projectAt = (config: string): Project => ({
  config,
  command: Command.from(["--project", config]),
});

/** Calls `ask` for each project, with as many calls in progress as there are cores. */
export async function mapProjects<T>(
  projects: Project[],
  ask: (project: Project) => Promise<T>,
): Promise<T[]> {
  const answers: T[] = [];
  const queue = projects.entries();
  const work = async (): Promise<void> => {
    for (const [index, project] of queue) answers[index] = await ask(project);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return answers;
}

export interface Plan {
  projects: Project[];
  /** True if `--build` would compile nothing. */
  isUpToDate: boolean;
}

export async function planOf(tsc: NativeTsc, command: Command): Promise<Plan> {
  if (!command.isBuild) return { projects: [onlyProjectOf(command)], isUpToDate: false };
  const flags = "--dry true --verbose true --quiet false --pretty false --locale en".split(" ");
  const { output } = await tsc.run(command.with(...flags).args);
  const configs = output.match(/(?<=^ {4}\* )[^\r\n]+/gm) ?? [];
  return {
    projects: configs.map((config) => projectAt(resolve(config))),
    isUpToDate: output.includes("is up to date") && !/out of date|would build/.test(output),
  };
}

const ONLY_NAMES =
  "--listFilesOnly true --quiet false --pretty false --explainFiles false --traceResolution false --generateTrace null --pprofDir null";

const ERROR_IN_FILE = /^\S.*?(?=(?:\(\d+,\d+\):|:\d+:\d+ -) error )/;

export const isListedFile = (line: string): boolean => isAbsolute(line) && existsSync(line);

const linesOf = (output: string): string[] => stripVTControlCharacters(output).split(/\r?\n/);

const faultyFilesIn = (lines: string[]): Set<string> =>
  new Set(lines.flatMap((line) => ERROR_IN_FILE.exec(line) ?? []));

/** tsc reports an error for each clause, so its report on a huge file could fill our memory. */
export function stopAtLargeFile(): (piece: string) => void {
  const seen = new Set<string>();
  return (piece) =>
    refuseLargeFiles(
      [...faultyFilesIn(linesOf(piece))].filter((name) => !seen.has(name) && seen.add(name)),
    );
}

/** Reads a survey from what tsc printed under `--listFiles` or `--listFilesOnly`. */
export function surveyFrom(tsc: NativeTsc, projects: Project[], outputs: string[]): Survey {
  const lines = [...new Set(outputs.flatMap(linesOf))];
  const files = lines.filter(isListedFile).map((file) => resolve(file));
  return {
    projects,
    files: files.filter((file) => dirname(file) !== tsc.libraryFolder),
    faulty: new Set([...faultyFilesIn(lines)].flatMap((file) => realPathOf(file) ?? [])),
  };
}

export async function surveyOf(tsc: NativeTsc, projects: Project[]): Promise<Survey> {
  const outputs = await mapProjects(projects, async ({ command }) => {
    const { args } = command.with(...ONLY_NAMES.split(" "));
    // Nearly all that a parse allocates stays in use, so collecting garbage is wasted time.
    return (await tsc.run(args, { env: { GOGC: "800" }, onOutput: stopAtLargeFile() })).output;
  });
  return surveyFrom(tsc, projects, outputs);
}
