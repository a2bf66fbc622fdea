import { countBelow } from "../compiler/syntax";

/** Both count from 0. */
export interface Position {
  line: number;
  column: number;
}

/** Converts between offsets and positions. It knows all four of JavaScript's line breaks. */
export class Lines {
  private readonly starts: number[];

  constructor(private readonly text: string) {
    const breaks = text.matchAll(/\r\n?|[\n\u2028\u2029]/g);
    this.starts = [0, ...Array.from(breaks, (match) => match.index + match[0].length)];
  }

  offsetOf({ line, column }: Position): number {
    return (this.starts[line] ?? this.text.length) + column;
  }

  positionOf(offset: number): Position {
    const line = Math.max(0, countBelow(this.starts, offset + 1) - 1);
    return { line, column: offset - (this.starts[line] as number) };
  }

  textOf(line: number): string {
    return this.text.slice(this.starts[line], this.starts[line + 1]);
  }
}
