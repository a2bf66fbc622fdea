// A file with new syntax is lowered in two ways. tsc checks types and writes declarations from
// `toCheck`, which must never run. The JavaScript comes from `toRun`.
import { createHash } from "node:crypto";
import { extname } from "node:path";
import type * as ts from "typescript";
import type { ParseError } from "../../compiler/errors";
import { Lines, type LoweredText } from "../../text";
import { lowerOrThrow, type Lowered, type Mistakes } from "../../text/reader";
import type { Range } from "../../compiler/syntax";
import { version } from "../../version";
import { nearestSourceRange, sourceRangeOf, toDiagnostic } from "../../typescript/diagnostics";
import type { Origin } from "./outputs";

export class ExtendedFile {
  readonly errors: ParseError[];
  /** Missing for a file with errors. */
  readonly toCheck: LoweredText | undefined;
  /**
   * A hash of the user's text, appended to `toCheck`. Two sources can have the same lowered text, and
   * an incremental tsc would then keep the first one's outputs.
   */
  readonly hash: string;
  private runnable: LoweredText | undefined;

  constructor(
    readonly fileName: string,
    readonly code: string,
    reading: Lowered | Mistakes,
  ) {
    this.errors = reading.kind === "mistakes" ? reading.mistakes : [];
    this.hash = createHash("sha1")
      .update(version + extname(fileName))
      .update(code)
      .digest("hex");
    if (reading.kind === "lowered")
      this.toCheck = { ...reading, text: `${reading.text}\n// ${this.hash}\n` };
  }

  get toRun(): LoweredText {
    return (this.runnable ??= lowerOrThrow(this.fileName, this.code) as Lowered);
  }

  diagnosticsIn(file: ts.SourceFile): ts.Diagnostic[] {
    return this.errors.map((error) => toDiagnostic(error, file, this.code));
  }

  /** Whether a diagnostic in the checked text is about nothing that the user wrote. */
  isGenerated(range: Range, code: number): boolean {
    return !sourceRangeOf(this.toCheck as LoweredText, range, code);
  }

  /** Where in the user's text a diagnostic in the checked text is shown. */
  placeOf(range: Range, code: number): Range {
    return nearestSourceRange(this.toCheck as LoweredText, range, code);
  }

  /** If tsc compiled the lowered text with additions, `compiled` maps its positions to that text. */
  originOf(form: "toRun" | "toCheck", compiled?: Pick<Lines, "offsetOf">): Origin {
    const { text, map } = this[form] as LoweredText;
    const [source, lowered] = [new Lines(this.code), compiled ?? new Lines(text)];
    return {
      fileName: this.fileName,
      code: this.code,
      toSource(position) {
        const offset = map.sourceOffsetOf(lowered.offsetOf(position));
        return offset === undefined ? undefined : source.positionOf(offset);
      },
    };
  }
}
