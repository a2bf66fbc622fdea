// Wraps three functions of TypeScript 5 and 6, so that tsc checks the lowered text and reports errors
// at the user's positions.
import type * as ts from "typescript";
import type { Range } from "../../compiler/syntax";
import type { ExtendedFile } from "./extended-file";
import { extendedFileOf, refuseIfTooLargeToLower } from "./find-extended";
import { isRunnable, withUsersPositions } from "./outputs";

export interface Compiler {
  createSourceFile: typeof ts.createSourceFile;
  createProgram: (...args: unknown[]) => ts.Program;
  createDiagnosticReporter: (...args: unknown[]) => ts.DiagnosticReporter;
}

type ParsedSourceFile = ts.SourceFile & { parseDiagnostics: ts.Diagnostic[] };
type Check = (...args: unknown[]) => readonly ts.Diagnostic[];

const origins = new WeakMap<
  ts.SourceFile,
  {
    original: ts.SourceFile;
    extended: ExtendedFile;
    reparse(text: string): ts.SourceFile;
  }
>();

/** Files with a mistake in the new syntax. They were not lowered, so their type errors mean nothing. */
const misread = new WeakSet<ts.SourceFile>();

const rangeOf = ({ start = 0, length = 0 }: ts.DiagnosticRelatedInformation): Range => ({
  start,
  end: start + length,
});

function isAboutUsersCode(diagnostic: ts.Diagnostic): boolean {
  if (diagnostic.file && misread.has(diagnostic.file)) return false;
  const origin = diagnostic.file && origins.get(diagnostic.file);
  return !origin?.extended.isGenerated(rangeOf(diagnostic), diagnostic.code);
}

function atUsersPosition<T extends ts.DiagnosticRelatedInformation>(diagnostic: T): T {
  const origin = diagnostic.file && origins.get(diagnostic.file);
  if (!origin) return diagnostic;
  const { start, end } = origin.extended.placeOf(rangeOf(diagnostic), diagnostic.code);
  return { ...diagnostic, file: origin.original, start, length: end - start };
}

/** The same program, with each lowered file in the form that runs. */
function programToRun(program: ts.Program, host: ts.CompilerHost, stock: Compiler): ts.Program {
  const getSourceFile = (fileName: string): ts.SourceFile | undefined => {
    const file = program.getSourceFile(fileName);
    const origin = file && origins.get(file);
    return origin ? origin.reparse(origin.extended.toRun.text) : file;
  };
  return stock.createProgram({
    rootNames: program.getRootFileNames(),
    options: Object.create(program.getCompilerOptions(), {
      noEmitOnError: { value: false },
    }) as object,
    projectReferences: program.getProjectReferences(),
    host: { ...host, getSourceFile, onReleaseOldSourceFile: undefined },
  });
}

/** Intercepts tsc's writes. The JavaScript for a lowered file is replaced with `programToRun`'s. */
function emitRunnableForm(program: ts.Program, host: ts.CompilerHost, stock: Compiler): void {
  const emit = program.emit.bind(program);
  const runnableTexts = new Map<string, string>();
  let toRun: ts.Program | undefined;
  program.emit = (target, write = host.writeFile.bind(host), ...rest) =>
    emit(
      target,
      (name, text, bom, onError, sources = [], data) => {
        // `sources` are transformed copies, so the program's own files are found by name.
        const files = sources.flatMap(
          ({ fileName }) =>
            origins.get(program.getSourceFile(fileName) as ts.SourceFile)?.extended ?? [],
        );
        if (files.length === 0) return write(name, text, bom, onError, sources, data);
        if (isRunnable(name) && !runnableTexts.has(name)) {
          toRun ??= programToRun(program, host, stock);
          toRun.emit(toRun.getSourceFile((files[0] as ExtendedFile).fileName), (name, text) =>
            runnableTexts.set(name, text),
          );
        }
        const form = isRunnable(name) ? "toRun" : "toCheck";
        write(
          name,
          withUsersPositions(
            name,
            form === "toRun" ? (runnableTexts.get(name) as string) : text,
            files.map((file) => file.originOf(form)),
          ),
          bom,
          onError,
          sources,
          data,
        );
      },
      ...rest,
    );
}

export function wrapCompiler(stock: Compiler): Compiler {
  return {
    createSourceFile(fileName, code, ...rest) {
      refuseIfTooLargeToLower(fileName, code);
      const original = stock.createSourceFile(fileName, code, ...rest) as ParsedSourceFile;
      const extended = extendedFileOf(fileName, code, original.parseDiagnostics.length > 0);
      if (!extended) return original;
      const lowered = extended.toCheck;
      if (!lowered) {
        misread.add(original);
        return Object.assign(original, { parseDiagnostics: extended.diagnosticsIn(original) });
      }
      const reparse = (text: string): ts.SourceFile =>
        stock.createSourceFile(fileName, text, ...rest);
      const file = reparse(lowered.text);
      origins.set(file, { original, extended, reparse });
      return file;
    },

    // Diagnostics keep their lowered positions until they are printed, because tsc saves them in
    // .tsbuildinfo and later reads them back against the lowered text.
    createProgram(...args) {
      const program = stock.createProgram(...args);
      const checks = program as unknown as Record<
        "getSemanticDiagnostics" | "getBindAndCheckDiagnostics",
        Check
      >;
      for (const name of ["getSemanticDiagnostics", "getBindAndCheckDiagnostics"] as const) {
        const check = checks[name];
        checks[name] = (...args) => check(...args).filter(isAboutUsersCode);
      }
      const [first, , host] = args as [Partial<ts.CreateProgramOptions>, unknown, ts.CompilerHost];
      emitRunnableForm(program, first.host ?? host, stock);
      return program;
    },

    createDiagnosticReporter(...args) {
      const report = stock.createDiagnosticReporter(...args);
      return (diagnostic) =>
        report({
          ...atUsersPosition(diagnostic),
          relatedInformation: diagnostic.relatedInformation?.map(atUsersPosition),
        });
    },
  };
}
