// Asks tsc which projects and files a command is about. None of these questions writes anything.
import { existsSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { Command } from "./command";
import type { NativeTsc } from "./program";

export interface Project {
  /** Missing for files that are named on the command line. */
  config?: string;
  /** The flags that make tsc look at this project alone. */
  command: Command;
}

export interface Survey {
  projects: Project[];
  /** All that the programs hold, but TypeScript's own libraries. */
  files: string[];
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

/** As many at once as there are cores. */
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
  /** A build will compile nothing. */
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
  "--listFilesOnly true --explainFiles false --traceResolution false --generateTrace null --pprofDir null";

export async function surveyOf(tsc: NativeTsc, projects: Project[]): Promise<Survey> {
  const lists = await mapProjects(projects, async ({ command }) => {
    // Nearly all that a parse allocates stays in use, so collecting garbage would double its time.
    const { output } = await tsc.run(command.with(...ONLY_NAMES.split(" ")).args, undefined, {
      GOGC: "800",
    });
    return output.split(/\r?\n/).filter((line) => isAbsolute(line) && existsSync(line));
  });
  const files = [...new Set(lists.flat())].map((file) => resolve(file));
  return { projects, files: files.filter((file) => dirname(file) !== tsc.libraryFolder) };
}
