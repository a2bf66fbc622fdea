// What tsc does with one project.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { LoweredText } from "../../../../print";
import { isRunnable, withUsersPositions } from "../outputs";
import type { Api, Config, Diagnostic, Emitted, Program } from "./api";
import { NativeFiles } from "./files";

export interface Compiled {
  diagnostics: Diagnostic[];
  /** tsc's exit code. */
  status: 0 | 1 | 2;
  sourceFiles: string[];
  written: string[];
}

function createProgram(
  api: Api,
  config: Config,
  texts: [fileName: string, text: string][],
): Program {
  const { fileNames, options, projectReferences, errors } = config;
  return api.createSnapshot({
    fileSystem: { kind: "layer", files: Object.fromEntries(texts) },
    // We decide that, since some errors are about generated code.
    createPrograms: [
      {
        rootFiles: fileNames,
        compilerOptions: { ...options, noEmitOnError: false },
        options: { projectReferences, configFileParsingDiagnostics: errors },
      },
    ],
  }).operation.createdPrograms[0];
}

/** The config seldom leaves out a file that is imported. Then one more round finds it. */
function programToCheck(api: Api, config: Config, files: NativeFiles): Program {
  files.add(config.fileNames);
  for (;;) {
    const program = createProgram(
      api,
      config,
      files.lowered.map(({ fileName, toCheck }) => [fileName, (toCheck as LoweredText).text]),
    );
    if (!files.add(program.getSourceFileNames())) return program;
  }
}

/** Like tsc, this stops at the first stage that finds something. */
function check(program: Program, { options }: Config, files: NativeFiles): Diagnostic[] {
  const isDeclared =
    (options.declaration || options.composite) && (options.noEmit || options.noEmitOnError);
  const stages = [
    () => files.syntactic(program.getSyntacticDiagnostics()),
    () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
    () =>
      options.listFilesOnly
        ? []
        : program
            .getSemanticDiagnostics()
            .filter((diagnostic) => files.isAboutUsersCode(diagnostic)),
    () => (isDeclared ? program.getDeclarationDiagnostics() : []),
  ];
  let found: Diagnostic[] = [];
  for (const stage of stages) if (found.length === 0) found = stage();
  return [...program.getConfigFileParsingDiagnostics(), ...found];
}

/** An output that is unchanged keeps its time, so that other watchers stay quiet. */
function write(name: string, text: string): void {
  if (existsSync(name) && readFileSync(name, "utf8") === text) return;
  mkdirSync(dirname(name), { recursive: true });
  writeFileSync(name, text);
}

function emit(api: Api, config: Config, program: Program, files: NativeFiles): Emitted {
  const emitted = program.emitToString();
  const { lowered } = files;
  let runnable: Emitted | undefined;
  for (const [name, { text, sourceFileName }] of emitted.outputFiles) {
    const file = files.extended.get(sourceFileName);
    if (file?.errors.length) {
      emitted.outputFiles.delete(name);
    } else if (file && isRunnable(name)) {
      runnable ??= createProgram(
        api,
        config,
        lowered.map(({ fileName, toRun }) => [fileName, toRun.text]),
      ).getJavaScriptEmit(lowered.map(({ fileName }) => fileName));
      write(name, withUsersPositions(name, runnable.outputFiles.get(name)?.text as string, [file]));
    } else {
      write(name, file ? withUsersPositions(name, text, [file]) : text);
    }
  }
  return emitted;
}

export function compileProject(api: Api, config: Config): Compiled {
  const { errors, fileNames, options, projectReferences } = config;
  if (fileNames.length === 0 && (errors.length > 0 || projectReferences))
    return { diagnostics: errors, status: errors.length > 0 ? 1 : 0, sourceFiles: [], written: [] };
  const files = new NativeFiles();
  const program = programToCheck(api, config, files);
  const found = check(program, config, files);
  const isWithheld = found.length > 0 && options.noEmitOnError;
  const emitted =
    options.noEmit || options.listFilesOnly || isWithheld
      ? undefined
      : emit(api, config, program, files);
  const diagnostics = [...found, ...(emitted?.diagnostics ?? [])].map((diagnostic) =>
    files.atUsersPosition(diagnostic),
  );
  return {
    diagnostics,
    status: diagnostics.length === 0 ? 0 : isWithheld || emitted?.emitSkipped ? 1 : 2,
    sourceFiles: program.getSourceFileNames(),
    written: [...(emitted?.outputFiles.keys() ?? [])],
  };
}
