// Asks TypeScript 7 through its API. This package is built with TypeScript 6, so the parts of that
// API that we use are declared here.
import type { ChildProcess } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isProjectSource } from "../../project/file-names";
import { importApi, type Compiler } from "../installed";
import { textOf } from "../decode";
import { textToCheck } from "../patch-read-file";
import type { Check, TypeProblem } from "./types";

type Stage = `get${"Syntactic" | "Semantic" | "Declaration"}Diagnostics`;

interface Project {
  configFileName?: string;
  program: Record<Stage, (file: string) => { pos: number; code: number; text: string }[]> & {
    getSourceFileNames(): string[];
    getCompilerOptions(): { declaration?: boolean; composite?: boolean };
  };
}

interface Api {
  parseConfigFile(file: string): { fileNames: string[]; projectReferences?: { path: string }[] };
  /** In 7.1. */
  createSnapshot?(open: { openProjects: string[] }): {
    getConfiguredProject(config: string): Project | undefined;
  };
  /** In 7.0. */
  updateSnapshot(open: { openFiles: string[] }): {
    getDefaultProjectForFile(file: string): Project | undefined;
  };
  close(): void;
  client?: { channel?: { child?: ChildProcess } };
}

/** Kills the server outright. On SIGTERM, 7.0 prints "context canceled" to the user's terminal. */
function closeQuietly(api: Api): void {
  const child = api.client?.channel?.child;
  if (child) child.kill = child.kill.bind(child, "SIGKILL");
  api.close();
}

/** The API's file-system callbacks other than `readFile`. We leave all of these to the real disk. */
const CALLBACKS =
  "directoryExists fileExists getAccessibleEntries realpath stat writeFile removeFile";

/** One spelling for a path. On Windows, TypeScript and Node may differ in slashes and in case. */
const keyOf = (path: string): string =>
  process.platform === "win32" ? resolve(path).toLowerCase() : resolve(path);

const holds = (fileNames: string[], fileName: string): boolean =>
  fileNames.some((name) => keyOf(name) === keyOf(fileName));

/**
 * Finds the config that lists a file. It tries each tsconfig.json above the file, the nearest first,
 * together with the projects that it references. If none lists the file, it returns the nearest
 * tsconfig.json, because one of that project's files may import this one.
 */
function configOf(fileName: string, parse: Api["parseConfigFile"]): string | undefined {
  const above: string[] = [];
  for (let path = fileName; path !== dirname(path); path = dirname(path))
    above.push(join(dirname(path), "tsconfig.json"));
  for (const nearest of above) {
    const configs = new Set([nearest]);
    for (const config of configs) {
      if (!existsSync(config)) continue;
      const { fileNames, projectReferences = [] } = parse(config);
      if (holds(fileNames, fileName)) return config;
      for (const { path } of projectReferences)
        configs.add(path.endsWith(".json") ? path : join(path, "tsconfig.json"));
    }
  }
  return above.find(existsSync);
}

/**
 * The project of each file. 7.0 finds it when the file is opened. 7.1 crashes on opening a file that
 * none of a config's references holds, so for 7.1 we find the configs ourselves and open those.
 */
function projectsOf(api: Api, openFiles: string[]): (Project | undefined)[] {
  if (!api.createSnapshot) {
    const snapshot = api.updateSnapshot({ openFiles });
    return openFiles.map((fileName) => snapshot.getDefaultProjectForFile(fileName));
  }
  const parsed: Record<string, ReturnType<Api["parseConfigFile"]>> = {};
  const configs = openFiles.map((fileName) =>
    configOf(fileName, (config) => (parsed[config] ??= api.parseConfigFile(config))),
  );
  const snapshot = api.createSnapshot({
    openProjects: [...new Set(configs)].filter((config) => config !== undefined),
  });
  return configs.map((config) => (config ? snapshot.getConfiguredProject(config) : undefined));
}

function problemsOf(fileName: string, { program }: Project): TypeProblem[] {
  const { declaration, composite } = program.getCompilerOptions();
  return [
    ...program.getSyntacticDiagnostics(fileName),
    ...program.getSemanticDiagnostics(fileName),
    ...(declaration || composite ? program.getDeclarationDiagnostics(fileName) : []),
  ].map(({ pos, code, text }) => ({ start: pos, code, message: text }));
}

export async function nativeCheck(compiler: Compiler): Promise<Check> {
  const { API } = await importApi<{ API: new (options: object) => Api }>(compiler, "sync/api.js");
  const { serverFS } = await importApi<{ serverFS?: { useOS: symbol } }>(compiler, "fs.js");
  // The answer by which a callback tells TypeScript to use the real disk. In 7.0 it is `undefined`.
  const fromDisk = serverFS?.useOS;

  // Each `API` starts a process. That is quick, so none is kept between checks.
  return (texts) => {
    const byKey = new Map([...texts].map(([name, text]) => [keyOf(name), text]));
    const readFile = (name: string): string | symbol | undefined =>
      byKey.get(keyOf(name)) ??
      (isProjectSource(name) && existsSync(name)
        ? textToCheck(name, textOf(readFileSync(name)))
        : fromDisk);
    const others = Object.fromEntries(CALLBACKS.split(" ").map((name) => [name, fromDisk]));
    const api = new API({ fs: { ...others, readFile } });
    try {
      const fileNames = [...texts.keys()];
      const problems = new Map<string, TypeProblem[]>();
      for (const [index, project] of projectsOf(api, fileNames).entries()) {
        const fileName = fileNames[index] as string;
        const isConfigured = project?.configFileName?.endsWith(".json");
        if (project && isConfigured && holds(project.program.getSourceFileNames(), fileName))
          problems.set(fileName, problemsOf(fileName, project));
      }
      return problems;
    } finally {
      closeQuietly(api);
    }
  };
}
