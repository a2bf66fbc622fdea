// Which projects a command line is about.
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { UsageError } from "../../../../peers";
import type { Api, Config } from "./api";

const BUILD = /^--?b(?:uild)?$/i;
/** Flags of `--build` alone. We always build every project, and say nothing of it. */
const BUILD_FLAG = /^--?(?:f|force|v|verbose|stopBuildOnErrors)$/i;

export const isBuild = ([first = ""]: string[]): boolean => BUILD.test(first);

function findConfig(folder: string): string {
  const file = join(folder, "tsconfig.json");
  if (existsSync(file)) return file;
  if (dirname(folder) === folder)
    throw new UsageError(
      "There is no tsconfig.json here. Name one with --project, or name the files.",
    );
  return findConfig(dirname(folder));
}

function configFileAt(path: string): string {
  const file = statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? resolve(path, "tsconfig.json")
    : resolve(path);
  if (!existsSync(file)) throw new UsageError(`There is no project file ${JSON.stringify(file)}.`);
  return file;
}

/** Each project after those that it refers to. */
function withReferences(
  paths: string[],
  load: (file: string) => Config,
  done: Map<string, Config>,
  open: string[] = [],
): void {
  for (const file of paths.map(configFileAt)) {
    if (open.includes(file))
      throw new UsageError(
        `These projects refer to each other in a circle: ${[...open, file].join(", ")}`,
      );
    if (done.has(file)) continue;
    const config = load(file);
    withReferences(config.projectReferences?.map(({ path }) => path) ?? [], load, done, [
      ...open,
      file,
    ]);
    done.set(file, config);
  }
}

/** In the order to compile them. */
export function projectsOf(api: Api, args: string[]): Config[] {
  const command = api.parseCommandLine(
    isBuild(args) ? args.slice(1).filter((flag) => !BUILD_FLAG.test(flag)) : args,
  );
  const { project, ...options } = command.options as { project?: string };
  const load = (file: string): Config => {
    const config = api.parseConfigFile(file);
    return { ...config, options: { ...config.options, ...options } };
  };
  if (command.errors.length > 0) return [{ ...command, fileNames: [] }];
  if (isBuild(args)) {
    const projects = new Map<string, Config>();
    withReferences(command.fileNames.length > 0 ? command.fileNames : ["."], load, projects);
    return [...projects.values()];
  }
  if (command.fileNames.length === 0)
    return [load(project === undefined ? findConfig(process.cwd()) : configFileAt(project))];
  if (project !== undefined) throw new UsageError("Name either a project or files, not both.");
  return [command];
}
