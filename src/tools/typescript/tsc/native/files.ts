import { existsSync, readFileSync } from "node:fs";
import { isDeclarationFile } from "../../../../file-names";
import { decode, Lines, messageOf, rangeOfError } from "../../../../source";
import type { Range } from "../../../../syntax";
import { ERROR, nearestSourceRange, sourceRangeOf, SYNTAX_ERROR_CODE } from "../../diagnostics";
import { ExtendedFile } from "../extended-file";
import type { Diagnostic } from "./api";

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

/** As TypeScript reads it, which knows no code page. */
const textOf = (bytes: Buffer): string =>
  bytes[0] === 0xff || bytes[0] === 0xfe
    ? decode(bytes).code
    : bytes.toString().replace(/^\uFEFF/, "");

/** The files with new syntax in one program. */
export class NativeFiles {
  readonly extended = new Map<string | undefined, ExtendedFile>();
  private readonly seen = new Set<string>();

  /** Returns whether it found a file with new syntax among those that it had not seen. */
  add(fileNames: string[]): boolean {
    const { size } = this.extended;
    for (const name of fileNames) {
      if (this.seen.has(name) || isDeclarationFile(name) || !existsSync(name)) continue;
      this.seen.add(name);
      const file = ExtendedFile.from(name, textOf(readFileSync(name)));
      if (file) this.extended.set(name, file);
    }
    return this.extended.size > size;
  }

  get lowered(): ExtendedFile[] {
    return [...this.extended.values()].filter(({ toCheck }) => toCheck);
  }

  /** In a file that we could not lower, our errors replace the compiler's. */
  syntactic(diagnostics: Diagnostic[]): Diagnostic[] {
    const ours = [...this.extended.values()].flatMap(({ fileName, code, errors }) =>
      errors.map((error) =>
        placed(
          { fileName, code: SYNTAX_ERROR_CODE, category: ERROR, text: messageOf(error) },
          rangeOfError(error, code),
          new Lines(code),
        ),
      ),
    );
    return [
      ...diagnostics.filter(({ fileName }) => !this.extended.get(fileName)?.errors.length),
      ...ours,
    ];
  }

  isAboutUsersCode(diagnostic: Diagnostic): boolean {
    const lowered = this.extended.get(diagnostic.fileName)?.toCheck;
    return !lowered || sourceRangeOf(lowered, rangeOf(diagnostic), diagnostic.code) !== undefined;
  }

  atUsersPosition(diagnostic: Diagnostic): Diagnostic {
    const relatedInformation = diagnostic.relatedInformation?.map((related) =>
      this.atUsersPosition(related),
    );
    const { toCheck, code = "" } = this.extended.get(diagnostic.fileName) ?? {};
    if (!toCheck) return { ...diagnostic, relatedInformation };
    const range = nearestSourceRange(toCheck, rangeOf(diagnostic), diagnostic.code);
    return placed({ ...diagnostic, relatedInformation }, range, new Lines(code));
  }
}
