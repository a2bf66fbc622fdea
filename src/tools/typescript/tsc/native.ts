// TypeScript 7 is a native program. Its API can check text that we supply, so we do tsc's part.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { UsageError } from "../../../peers";
import {
  loadNativeTypeScript,
  type Api,
  type Config,
  type Diagnostic,
  type Program,
} from "./native-api";
import { NativeFiles } from "./native-files";

const READS_NO_SOURCE = /^--?(?:v|version|h|help|all|init|showConfig)$/i;
const UNSUPPORTED =
  /^--?(?:b|build|w|watch|listFiles|listFilesOnly|explainFiles|diagnostics|extendedDiagnostics|generateTrace|traceResolution)$/i;
const OTHER_CALLBACKS = [
  "directoryExists",
  "fileExists",
  "getAccessibleEntries",
  "realpath",
  "stat",
  "writeFile",
  "removeFile",
];

const cannot = (what: string, instead: string): UsageError =>
  new UsageError(
    `With TypeScript 7, loop-clauses tsc only checks types, and cannot ${what}. ${instead}, or use TypeScript 6.`,
  );

function findConfig(folder: string): string {
  const file = join(folder, "tsconfig.json");
  if (existsSync(file)) return file;
  if (dirname(folder) === folder)
    throw new UsageError(
      "There is no tsconfig.json here. Name one with --project, or name the files.",
    );
  return findConfig(dirname(folder));
}

function configOf(api: Api, args: string[]): Config {
  const command = api.parseCommandLine(args);
  const { project, ...options } = command.options as { project?: string };
  if (command.errors.length > 0 || (project === undefined && command.fileNames.length > 0))
    return command;
  if (command.fileNames.length > 0)
    throw new UsageError("Name either a project or files, not both.");

  let file = project === undefined ? findConfig(process.cwd()) : resolve(project);
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) file = join(file, "tsconfig.json");
  if (!existsSync(file)) throw new UsageError(`There is no project file ${JSON.stringify(file)}.`);
  const config = api.parseConfigFile(file);
  return { ...config, options: { ...config.options, ...options } };
}

/** Like tsc, this stops at the first stage that finds something. */
function check(program: Program, { options }: Config, files: NativeFiles): Diagnostic[] {
  const stages = [
    () => files.syntactic(program.getSyntacticDiagnostics()),
    () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
    () =>
      program.getSemanticDiagnostics().filter((diagnostic) => files.isAboutUsersCode(diagnostic)),
    () => (options.declaration || options.composite ? program.getDeclarationDiagnostics() : []),
  ];
  let found: Diagnostic[] = [];
  for (const stage of stages) if (found.length === 0) found = stage();
  return [...program.getConfigFileParsingDiagnostics(), ...found].map((diagnostic) =>
    files.atUsersPosition(diagnostic),
  );
}

export async function runNativeTsc(folder: string, args: string[]): Promise<void> {
  if (args.some((argument) => READS_NO_SOURCE.test(argument))) {
    process.exitCode =
      spawnSync(process.execPath, [join(folder, "bin/tsc"), ...args], { stdio: "inherit" })
        .status ?? 1;
    return;
  }
  const unsupported = args.find((argument) => UNSUPPORTED.test(argument));
  if (unsupported) throw cannot(`take ${unsupported}`, "Leave it out");

  const ts = await loadNativeTypeScript();
  const files = new NativeFiles();
  const fs = {
    ...Object.fromEntries(OTHER_CALLBACKS.map((name) => [name, ts.useOS])),
    readFile: (fileName: string) => files.read(fileName) ?? ts.useOS,
  };
  const api = new ts.API({ cwd: process.cwd(), fs });
  try {
    const config = configOf(api, args);
    const { fileNames, options, projectReferences, errors } = config;
    const isUnusable = errors.length > 0 && (fileNames.length === 0 || !options.noEmit);
    if (!isUnusable && !options.noEmit) throw cannot("write files", "Pass --noEmit");
    const rest = { projectReferences, configFileParsingDiagnostics: errors };
    const found = isUnusable
      ? errors
      : check(api.createProgram(fileNames, options, rest), config, files);

    const isPretty = options.pretty ?? (process.stdout.isTTY && !process.env.NO_COLOR);
    const format = isPretty ? ts.formatDiagnosticsWithColorAndContext : ts.formatDiagnostics;
    process.stdout.write(format(ts.sortAndDeduplicateDiagnostics(found), api));
    if (found.length > 0) process.exitCode = isUnusable ? 1 : 2;
  } finally {
    api.close();
  }
}
