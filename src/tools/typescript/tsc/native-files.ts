import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { lowerToText, type LoweredText } from "../../../print";
import { examineHalfTyped, Lines, messageOf, rangeOfError, SOURCE_FILE } from "../../../source";
import type { Range } from "../../../syntax";
import { ERROR, nearestSourceRange, sourceRangeOf, SYNTAX_ERROR_CODE } from "../diagnostics";
import type { Diagnostic } from "./native-api";

interface ExtendedFile {
  lines: Lines;
  /** Missing for a file with errors. */
  lowered: LoweredText | undefined;
}

function placed(
  diagnostic: Omit<Diagnostic, "pos" | "end">,
  { start, end }: Range,
  lines: Lines,
): Diagnostic {
  const [first, last] = [lines.positionOf(start), lines.positionOf(end)];
  const all = Array.from({ length: last.line - first.line + 1 }, (_, index) => first.line + index);
  const shown = all.length > 4 ? [...all.slice(0, 2), ...all.slice(-2)] : all;
  return {
    ...diagnostic,
    pos: start,
    end,
    startPosition: { line: first.line, character: first.column },
    endPosition: { line: last.line, character: last.column },
    sourceLines: shown.map((line) => ({ line, text: lines.textOf(line) })),
  };
}

const rangeOf = ({ pos, end }: Diagnostic): Range => ({ start: pos, end });

/** The files with new syntax that TypeScript 7 has read. */
export class NativeFiles {
  private readonly files = new Map<string | undefined, ExtendedFile>();
  private readonly errors: Diagnostic[] = [];

  /** Nothing for a file that the compiler can read itself. */
  read(fileName: string): string | undefined {
    if (!SOURCE_FILE.test(fileName) || /\.d\.[cm]?ts$/.test(fileName) || !existsSync(fileName))
      return undefined;
    const bytes = readFileSync(fileName);
    const code = bytes
      .toString(!isUtf8(bytes) && bytes[0] === 0xff ? "utf16le" : "utf8")
      .replace(/^\uFEFF/, "");
    const examined = examineHalfTyped(code, fileName);
    if (!examined) return undefined;

    const { errors, analyzed } = examined;
    const lines = new Lines(code);
    for (const error of errors) {
      const diagnostic = {
        fileName,
        code: SYNTAX_ERROR_CODE,
        category: ERROR,
        text: messageOf(error),
      };
      this.errors.push(placed(diagnostic, rangeOfError(error, code), lines));
    }
    const lowered =
      analyzed && errors.length === 0 ? lowerToText(analyzed, { purpose: "check" }) : undefined;
    this.files.set(fileName, { lines, lowered });
    return lowered?.text;
  }

  /** In a file that we could not lower, our errors replace the compiler's. */
  syntactic(diagnostics: Diagnostic[]): Diagnostic[] {
    const isReplaced = ({ fileName }: Diagnostic): boolean =>
      this.files.has(fileName) && !this.files.get(fileName)?.lowered;
    return [...diagnostics.filter((diagnostic) => !isReplaced(diagnostic)), ...this.errors];
  }

  isAboutUsersCode(diagnostic: Diagnostic): boolean {
    const lowered = this.files.get(diagnostic.fileName)?.lowered;
    return !lowered || sourceRangeOf(lowered, rangeOf(diagnostic), diagnostic.code) !== undefined;
  }

  atUsersPosition(diagnostic: Diagnostic): Diagnostic {
    const relatedInformation = diagnostic.relatedInformation?.map((related) =>
      this.atUsersPosition(related),
    );
    const { lowered, lines } = this.files.get(diagnostic.fileName) ?? {};
    if (!lowered || !lines) return { ...diagnostic, relatedInformation };
    const range = nearestSourceRange(lowered, rangeOf(diagnostic), diagnostic.code);
    return placed({ ...diagnostic, relatedInformation }, range, lines);
  }
}
