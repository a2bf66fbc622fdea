// Where a package uses a tool, and with what settings.
import { join, parse, relative, resolve } from "node:path";
import { isDependency, SOURCE_FILE } from "../../project/file-names";
import { fileAt, hasClauses, isFile, settingsIn, withImports } from "./files";
import type { Package } from "../../project/packages";
import { entriesOf } from "../../project/walk";
import { rootsAbove } from "../../project/workspaces";
import { commandsIn, expand, wordsOf } from "./scripts";
import { NODE, TOOLS, type Tool } from "./tools";

export interface Use {
  project: Package;
  /** A script or a file, for the report. */
  place?: string;
  /** The command, and the text of the files that configure it. */
  settings: string;
  /** The commands that have run by then. */
  before: string;
}

const textOf = (paths: string[]): string => withImports(paths).map(settingsIn).join("\n");

const filesIn = (folder: string): string[] =>
  entriesOf(folder)
    .map(({ path }) => path)
    .filter(isFile);

type Configurable = Pick<Tool, "configs" | "key">;

function configIn(tool: Configurable, { folder, manifest }: Package): string | undefined {
  for (const stem of tool.configs ?? []) {
    const files = filesIn(folder).filter((path) => parse(path).name === stem);
    if (files.length > 0) return textOf(files);
  }
  return tool.key && manifest[tool.key] ? JSON.stringify(manifest[tool.key]) : undefined;
}

/** The nearest config, as the tool would find it. */
export const configOf = (tool: Configurable, project: Package): string =>
  [project, ...rootsAbove(project)]
    .map((around) => configIn(tool, around))
    .find((config) => config !== undefined) ?? "";

const ownFile = (word: string, folder: string): string[] => {
  const path = fileAt(resolve(folder, word));
  return path && !isDependency(path) ? [path] : [];
};

/** To Mocha, `-c` means colour. */
const NAMED_CONFIG = /\s(?:(?<!mocha.*)-c|--config(?:-file)?)[\s=]+["']?([^\s"']+)/g;

/** With the config of each tool in it, since one may run another. */
function settingsOf(command: string, project: Package): string {
  const { folder } = project;
  const named = Array.from(command.matchAll(NAMED_CONFIG)).flatMap(([, word]) =>
    ownFile(word!, folder),
  );
  const configs =
    named.length > 0
      ? [textOf(named)]
      : TOOLS.filter((tool) => tool.command?.test(command)).map((tool) => configOf(tool, project));
  const npmrc = join(folder, ".npmrc");
  const nodeOptions = isFile(npmrc) ? /^node-options.*/m.exec(settingsIn(npmrc)) : [];
  return [nodeOptions?.[0], command, ...configs].join("\n");
}

/** The project's own programs that a command has Node run. */
function programsIn(command: string, folder: string): string[] {
  const [, rest] = /(?:^|\s)(?:node|nodemon|tsx|ts-node|bun)\s(.*)/.exec(command) ?? [];
  return wordsOf(rest ?? "").flatMap((word) => ownFile(word, folder));
}

function usesInScripts(tool: Tool, project: Package): Use[] {
  const { folder, manifest } = project;
  return Object.entries(manifest.scripts ?? {}).flatMap(([name, script]) =>
    commandsIn(script).flatMap((command, index, commands): Use[] => {
      const earlier = [manifest.scripts?.[`pre${name}`], ...commands.slice(0, index)];
      const use = { project, before: expand(earlier.join("\n"), project) };
      const runsIt =
        tool.command?.test(command) ||
        tool.hook?.test(settingsOf(command, project)) ||
        (tool === NODE &&
          /(?:^|\s)node(?:mon)?\s/.test(command) &&
          withImports(programsIn(command, folder)).some(hasClauses));
      if (!runsIt) return usesInFiles(tool, programsIn(command, folder), use);
      const settings = settingsOf(expand(command, project), project);
      return [{ ...use, place: `npm run ${name}`, settings }];
    }),
  );
}

function usesInFiles({ api }: Tool, paths: string[], use: Pick<Use, "project" | "before">): Use[] {
  return paths
    .filter((path) => api?.test(settingsIn(path)))
    .map((path) => ({
      ...use,
      place: relative(use.project.folder, path),
      settings: textOf([path]),
    }));
}

export function usesOf(tool: Tool, project: Package, { isMember }: { isMember: boolean }): Use[] {
  const inScripts = usesInScripts(tool, project);
  if (inScripts.length > 0) return inScripts;
  // It may be run by hand, by an editor or by another tool. The root answers for its own config.
  const settings = isMember ? configIn(tool, project) : configOf(tool, project);
  if (settings) return [{ project, settings, before: "" }];
  const nearby = [project.folder, join(project.folder, "scripts")].flatMap(filesIn);
  const programs = nearby.filter((path) => SOURCE_FILE.test(path));
  return usesInFiles(tool, programs, { project, before: "" });
}
