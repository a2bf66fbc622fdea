import { Lines, type Position } from "../lines";
import type { LoweredText } from "./lower-text";
import { isMapped } from "./position-map";

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

function vlq(number: number): string {
  let [digits, rest] = ["", number < 0 ? (-number << 1) | 1 : number << 1];
  for (; rest > 31; rest >>>= 5) digits += DIGITS.charAt(32 | (rest & 31));
  return digits + DIGITS.charAt(rest);
}

const SEGMENTS_PER_JOIN = 4096;

/**
 * Takes places in generated order. The usual library cannot load in a program that guards
 * `Object.prototype`, and `register` runs in those.
 */
class Mappings {
  /** The names that the source has in the places where the generated code has others. */
  readonly names: string[] = [];
  private readonly finished: string[] = [];
  private segments: string[] = [];
  private isEmpty = true;
  private readonly last = { line: 0, column: 0, sourceLine: 0, sourceColumn: 0, name: 0 };

  add(from: Position, to?: Position, name?: string): void {
    const { last } = this;
    const isNewLine = from.line > last.line;
    let segment = isNewLine ? ";".repeat(from.line - last.line) : this.isEmpty ? "" : ",";
    segment += vlq(from.column - (isNewLine ? 0 : last.column));
    last.line = from.line;
    last.column = from.column;
    if (to) {
      segment += `A${vlq(to.line - last.sourceLine)}${vlq(to.column - last.sourceColumn)}`;
      last.sourceLine = to.line;
      last.sourceColumn = to.column;
    }
    if (name !== undefined) {
      if (!this.names.includes(name)) this.names.push(name);
      segment += vlq(this.names.indexOf(name) - last.name);
      last.name = this.names.indexOf(name);
    }
    this.isEmpty = false;
    // A string that grows by `+=` keeps each part as an object, which takes many times the memory.
    if (this.segments.push(segment) < SEGMENTS_PER_JOIN) return;
    this.finished.push(this.segments.join(""));
    this.segments = [];
  }

  get text(): string {
    return [...this.finished, ...this.segments].join("");
  }
}

/** Words and punctuation, where a stack trace or a breakpoint can point, and line breaks. */
const TOKEN = /(\r\n?|[\n\u2028\u2029])|[\w$]+|\S/g;

export function sourceMapOf(
  { text, map }: Pick<LoweredText, "text" | "map">,
  code: string,
  file: string,
): SourceMap {
  const [sourceLines, generatedLines] = [new Lines(code), new Lines(text)];
  const mappings = new Mappings();
  const replacements = map.replacements
    .filter((replacement) => isMapped(replacement) || replacement.role === "nothing")
    .sort((a, b) => a.generated.start - b.generated.start);
  let next = 0;
  function addReplacementsBefore(offset: number): void {
    for (
      let replacement;
      (replacement = replacements[next]) && replacement.generated.start < offset;
      next++
    )
      mappings.add(
        generatedLines.positionOf(replacement.generated.start),
        isMapped(replacement) ? sourceLines.positionOf(replacement.source.start) : undefined,
        replacement.role === "name"
          ? code.slice(replacement.source.start, replacement.source.end)
          : undefined,
      );
  }

  for (const { source, generated, length } of map.spans) {
    const [from, to] = [generatedLines.positionOf(generated), sourceLines.positionOf(source)];
    const copy = code.slice(source, source + length);
    // Where the present line begins in the copy, in each of the two texts.
    let [fromStart, toStart] = [-from.column, -to.column];
    for (let token; (token = TOKEN.exec(copy));) {
      if (token[1] === undefined) {
        addReplacementsBefore(generated + token.index);
        from.column = token.index - fromStart;
        to.column = token.index - toStart;
        mappings.add(from, to);
      } else {
        from.line++;
        to.line++;
        fromStart = toStart = TOKEN.lastIndex;
      }
    }
  }
  addReplacementsBefore(Infinity);
  // Node counts the top level of a file only if its end is mapped.
  if (replacements.at(-1)?.generated.end === text.length)
    mappings.add(
      generatedLines.positionOf(text.length),
      sourceLines.positionOf(code.trimEnd().length),
    );
  return {
    version: 3,
    sources: [file],
    sourcesContent: [code],
    names: mappings.names,
    mappings: mappings.text,
  };
}

/** For a host that takes a map only as a comment. */
export function withInlineMap(code: string, map: SourceMap): string {
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}\n`;
}
