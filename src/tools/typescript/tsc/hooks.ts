// Makes tsc check the lowered text, and report on the user's.
import type * as ts from "typescript";
import { lowerToText, type LoweredText } from "../../../print";
import { examineHalfTyped, SOURCE_FILE } from "../../../source";
import { mayHaveDoubtfulEmpty, type Range } from "../../../syntax";
import { nearestSourceRange, sourceRangeOf, toDiagnostic } from "../diagnostics";

export interface Compiler {
  createSourceFile: typeof ts.createSourceFile;
  createProgram: (...args: unknown[]) => ts.Program;
  createDiagnosticReporter: (...args: unknown[]) => ts.DiagnosticReporter;
}

type ParsedSourceFile = ts.SourceFile & { parseDiagnostics: ts.Diagnostic[] };
type Check = (...args: unknown[]) => readonly ts.Diagnostic[];

const origins = new WeakMap<ts.SourceFile, { original: ts.SourceFile; lowered: LoweredText }>();

const rangeOf = ({ start = 0, length = 0 }: ts.DiagnosticRelatedInformation): Range => ({
  start,
  end: start + length,
});

function isAboutUsersCode(diagnostic: ts.Diagnostic): boolean {
  const origin = diagnostic.file && origins.get(diagnostic.file);
  return (
    !origin || sourceRangeOf(origin.lowered, rangeOf(diagnostic), diagnostic.code) !== undefined
  );
}

function atUsersPosition<T extends ts.DiagnosticRelatedInformation>(diagnostic: T): T {
  const origin = diagnostic.file && origins.get(diagnostic.file);
  if (!origin) return diagnostic;
  const { start, end } = nearestSourceRange(origin.lowered, rangeOf(diagnostic), diagnostic.code);
  return { ...diagnostic, file: origin.original, start, length: end - start };
}

export function wrapCompiler(stock: Compiler): Compiler {
  return {
    createSourceFile(fileName, code, ...rest) {
      const original = stock.createSourceFile(fileName, code, ...rest) as ParsedSourceFile;
      // What TypeScript can parse is plain, and costs no second parse.
      const isPlain = original.parseDiagnostics.length === 0 && !mayHaveDoubtfulEmpty(code);
      if (isPlain || original.isDeclarationFile || !SOURCE_FILE.test(fileName)) return original;

      const { errors = [], analyzed } = examineHalfTyped(code, fileName) ?? {};
      if (errors.length > 0)
        original.parseDiagnostics = errors.map((error) => toDiagnostic(error, original, code));
      if (errors.length > 0 || !analyzed) return original;
      const lowered = lowerToText(analyzed, { purpose: "check" });
      const file = stock.createSourceFile(fileName, lowered.text, ...rest);
      origins.set(file, { original, lowered });
      return file;
    },

    // Positions change only when they are printed, so that those cached in build info stay true.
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
