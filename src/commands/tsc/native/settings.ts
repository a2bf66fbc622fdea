// Finds a project's options, configs, sources and output folders, by asking `tsc --showConfig`.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, relative, resolve } from "node:path";
import { SOURCE_FILE } from "../../../project/file-names";
import { importApi } from "../../../typescript/installed";
import { textOf } from "../../../typescript/decode";
import type { NativeTsc } from "./program";
import { configAt, mapProjects, projectAt, type Project } from "./survey";

export interface Settings {
  folder: string;
  options: Record<string, unknown>;
  /** The config and those that it extends. */
  configs: string[];
  rootFiles: string[];
  outputFolders: string[];
  buildInfo: string[];
}

interface Shown {
  compilerOptions?: Record<string, unknown>;
  files?: string[];
  references?: { path: string }[];
}

/** The string, or list of strings, after a key. A config may have comments or even syntax errors. */
function stringsAt(config: string, key: string): string[] {
  const values = textOf(readFileSync(config)).matchAll(
    new RegExp(`"${key}"\\s*:\\s*(\\[[^\\]]*|"[^"]*")`, "g"),
  );
  return [...values].flatMap(([, value = ""]) => value.split('"').filter((_, index) => index % 2));
}

/** Resolves an `extends`: a path, with or without `.json`, or a package with a `tsconfig` field. */
function resolveConfig(name: string, from: string): string | undefined {
  const find = (request: string, parent = from): string[] => {
    try {
      return [createRequire(parent).resolve(request)];
    } catch {
      return []; // tsc reports a config that is missing.
    }
  };
  const named = find(`${name}/package.json`).flatMap((manifest) =>
    stringsAt(manifest, "tsconfig").flatMap((path) => find(`./${path}`, manifest)),
  );
  return [...find(name), ...find(`${name}.json`), ...named, ...find(`${name}/tsconfig.json`)].find(
    (file) => isAbsolute(file) && !SOURCE_FILE.test(file),
  );
}

function withBaseConfigs(config: string | undefined): string[] {
  const configs = new Set(config && existsSync(config) ? [config] : []);
  for (const file of configs)
    for (const name of stringsAt(file, "extends")) configs.add(resolveConfig(name, file) ?? file);
  return [...configs];
}

interface AsyncApi {
  parseConfigFile(file: string): Promise<{ options: Settings["options"] }>;
  close(): Promise<void>;
}

/**
 * `--showConfig` fails for a config with a mistake, but tsc still compiles with the rest of that
 * config. TypeScript's API tells what that rest is.
 */
async function optionsDespiteMistakes(
  tsc: NativeTsc,
  config: string | undefined,
): Promise<Settings["options"]> {
  if (!config || !existsSync(config)) return {};
  const { API } = await importApi<{ API: new () => AsyncApi }>(tsc.compiler, "async/api.js");
  const api = new API();
  try {
    return (await api.parseConfigFile(config)).options;
  } finally {
    await api.close();
  }
}

async function ask(tsc: NativeTsc, project: Project, cwd: string): Promise<[Settings, string[]]> {
  const { config, command } = project;
  const folder = config ? dirname(config) : cwd;
  const configs = withBaseConfigs(config);
  const { status, output } = await tsc.run(command.with("--showConfig", "true").args, { cwd });
  const shown = status === 0 ? (JSON.parse(output) as Shown) : undefined;
  const options = shown?.compilerOptions ?? {};
  const configured = shown ? options : await optionsDespiteMistakes(tsc, config);

  const absolute = (paths: unknown[] = []): string[] =>
    paths.filter((path) => typeof path === "string").map((path) => resolve(folder, path));
  const pathsAt = (key: string): string[] => {
    // The output of `--showConfig` includes the command line's flags. If it failed, we must look at
    // those flags ourselves.
    const given = shown ? undefined : command.after(key);
    return given === undefined ? absolute([configured[key]]) : [resolve(cwd, given)];
  };
  // tsc writes .tsbuildinfo to `outDir` plus the config's path relative to `rootDir`. With
  // `rootDir: "src"`, that is outside `outDir`.
  const info = config?.replace(/(?:\.json)?$/i, ".tsbuildinfo");
  const infoByOutputs = pathsAt("outDir").flatMap((outDir) =>
    pathsAt("rootDir").flatMap((rootDir) => (info ? resolve(outDir, relative(rootDir, info)) : [])),
  );

  const settings = {
    folder,
    options,
    configs,
    rootFiles: absolute(shown?.files),
    outputFolders: [...pathsAt("outDir"), ...pathsAt("declarationDir")],
    buildInfo: [...pathsAt("tsBuildInfoFile"), ...infoByOutputs],
  };
  return [settings, absolute(shown?.references?.map(({ path }) => path)).map(configAt)];
}

/** The settings of `projects`, followed by those of every project that they reference. */
export async function settingsOf(
  tsc: NativeTsc,
  projects: Project[],
  cwd: string = process.cwd(),
): Promise<Settings[]> {
  const all: Settings[] = [];
  const seen = new Set(projects.map(({ config }) => config));
  for (let next = projects; next.length > 0;) {
    const answers = await mapProjects(next, (project) => ask(tsc, project, cwd));
    all.push(...answers.map(([settings]) => settings));
    next = answers
      .flatMap(([, references]) => references)
      .filter((config) => !seen.has(config) && seen.add(config))
      .map(projectAt);
  }
  return all;
}

export const isIncremental = ({ options }: Settings): boolean =>
  Boolean(options.incremental || options.composite);
