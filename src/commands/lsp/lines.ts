import type * as lsp from "vscode-languageserver-protocol";
import { countBelow, type Range } from "../../compiler/syntax";

/**
 * Converts between offsets and the protocol's positions. Unlike JavaScript, the protocol does not
 * count U+2028 and U+2029 as line breaks.
 */
export class TextLines {
  private lineStarts: number[] | undefined;

  constructor(readonly text: string) {}

  private get starts(): number[] {
    return (this.lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length),
    ]);
  }

  /** The offset just before the line's line break. */
  endOfLine(line: number): number {
    const next = this.starts[line + 1];
    if (next === undefined) return this.text.length;
    return next - (this.text.startsWith("\r\n", next - 2) && next > 1 ? 2 : 1);
  }

  offsetOf({ line, character }: lsp.Position): number {
    return Math.min((this.starts[line] ?? Infinity) + character, this.endOfLine(line));
  }

  positionOf(offset: number): lsp.Position {
    const line = countBelow(this.starts, offset + 1) - 1;
    return { line, character: offset - (this.starts[line] as number) };
  }

  offsetsOf({ start, end }: lsp.Range): Range {
    return { start: this.offsetOf(start), end: this.offsetOf(end) };
  }

  rangeOf({ start, end }: Range): lsp.Range {
    return { start: this.positionOf(start), end: this.positionOf(end) };
  }
}
