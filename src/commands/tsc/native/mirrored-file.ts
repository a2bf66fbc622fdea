// The text that the mirror holds in place of a file with new syntax, and the way back from positions
// in that text to the user's.
import type { LoweredText } from "../../../text";
import { messageOf, rangeOfError } from "../../../text/reader";
import { Lines, type Position } from "../../../text";
import type { Range } from "../../../compiler/syntax";
import { UNREACHABLE_CODE } from "../../../typescript/diagnostics";
import type { ExtendedFile } from "../extended-file";

const IGNORE = "/*@ts-ignore*/\n";
/** The labels and breaks that `allowUnusedLabels` and `allowUnreachableCode` would object to. */
const OFTEN_NEEDLESS = /(?<=[\s;{}])(?:break\b|[\w$]+: (?=[\w${]))/g;
/** A `@ts-ignore` or `@ts-expect-error` that the user wrote, with the line that it covers. */
const UNDER_DIRECTIVE = /@ts-(?:ignore|expect-error).*\s*(?:\/\/.*\s*)*.*/g;
/**
 * Text that `IGNORE` must go before, not after: a keyword that a line break would cut off from its
 * operand, or the start of a JSDoc comment, since comments do not nest.
 */
const KEEPS_TOGETHER = /(?:\b(?:return|throw|yield\*?|break|continue) +|\/\*\*(?:(?!\*\/).)*)$/;

export interface Placed {
  range: Range;
  /** For a mistake in the new syntax: our message, to print instead of tsc's. */
  message?: string;
}

/**
 * An error in generated code must not reach tsc's exit code or .tsbuildinfo, so the offending code
 * is moved to a line of its own under `@ts-ignore`. A file with mistakes cannot be lowered. Its text
 * is one line of `)` for each mistake, so that tsc reports a syntax error that we can reword.
 */
export class MirroredFile {
  /** The `@ts-ignore` comments and line breaks to add, by their offset in the lowered text. */
  private readonly insertions = new Map<number, string>();
  private built: { text: string; lines: Lines } | undefined;
  readonly sourceLines: Lines;

  constructor(
    readonly file: ExtendedFile,
    /** A string at the end of the text. An output that contains it was compiled from this text. */
    readonly mark: string,
    { mindsNeedlessCode }: { mindsNeedlessCode: boolean },
  ) {
    this.sourceLines = new Lines(file.code);
    if (!file.toCheck || !mindsNeedlessCode) return;
    const { text } = file.toCheck;
    const covered = [...text.matchAll(UNDER_DIRECTIVE)];
    for (const { index } of text.matchAll(OFTEN_NEEDLESS)) {
      const isCovered = covered.some(
        (match) => match.index < index && index < match.index + match[0].length,
      );
      if (!isCovered && [UNREACHABLE_CODE, 0].every((code) => this.isGenerated(index, code)))
        this.ignoreAt(index);
    }
  }

  private get lowered(): LoweredText {
    return this.file.toCheck as LoweredText;
  }

  private isGenerated(start: number, code: number): boolean {
    return this.file.isGenerated({ start, end: start + 1 }, code);
  }

  private ignoreAt(offset: number): void {
    const { text, map } = this.lowered;
    const before = text.slice(text.lastIndexOf("\n", offset) + 1, offset);
    const start = offset - (KEEPS_TOGETHER.exec(before)?.[0].length ?? 0);
    const usersCode = map.spans.find(({ generated }) => generated > offset)?.generated;
    const end = offset + text.slice(offset).search(/(?<=[;{(,:])|\n|$/);
    const cut = Math.min(end, usersCode ?? end);
    this.insertions.set(start, IGNORE);
    if (!this.insertions.has(cut)) this.insertions.set(cut, "\n");
    this.built = undefined;
  }

  private get sortedInsertions(): [offset: number, text: string][] {
    return [...this.insertions].sort(([first], [second]) => first - second);
  }

  private build(): { text: string; lines: Lines } {
    const { errors, toCheck } = this.file;
    let text = `${")\n".repeat(errors.length)}export const unread = "${this.mark}";\n`;
    if (toCheck) {
      let from = 0;
      text = "";
      for (const [offset, inserted] of this.sortedInsertions) {
        text += toCheck.text.slice(from, offset) + inserted;
        from = offset;
      }
      text += `${toCheck.text.slice(from)}${IGNORE}void "${this.mark}";\n`;
    }
    return { text, lines: new Lines(text) };
  }

  get text(): string {
    return (this.built ??= this.build()).text;
  }

  /** The offset in the lowered text, for a position in `text`. */
  offsetOf(position: Position): number {
    let offset = (this.built ??= this.build()).lines.offsetOf(position);
    for (const [at, { length }] of this.sortedInsertions) {
      if (at >= offset) break;
      offset = Math.max(at, offset - length);
    }
    return offset;
  }

  /** Adds `@ts-ignore` for each error that is about generated code. Returns whether there was one. */
  ignoreGenerated(errors: { start: Position; code: number }[]): boolean {
    if (!this.file.toCheck) return false;
    const offsets = errors.flatMap(({ start, code }) => {
      const offset = this.offsetOf(start);
      return this.isGenerated(offset, code) ? offset : [];
    });
    for (const offset of offsets) this.ignoreAt(offset);
    return offsets.length > 0;
  }

  /** Where in the user's text a diagnostic belongs. */
  place(start: Position, end: Position, code: number): Placed {
    const { errors, code: source, toCheck } = this.file;
    if (toCheck) {
      const range = { start: this.offsetOf(start), end: this.offsetOf(end) };
      return { range: this.file.placeOf(range, code) };
    }
    const error = errors[start.line];
    return error
      ? { range: rangeOfError(error, source), message: messageOf(error) }
      : { range: { start: 0, end: 0 } };
  }
}
