import type { SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { Lines } from "../source";
import type { LoweredText } from "./lower-text";
import { isMapped } from "./position-map";

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

type Codec = typeof import("@jridgewell/sourcemap-codec");

/** Words and punctuation, where a stack trace or a breakpoint can point, and line breaks. */
const TOKEN = /(\r\n?|[\n\u2028\u2029])|[\w$]+|\S/g;

export function sourceMapOf(
  { text, map }: Pick<LoweredText, "text" | "map">,
  code: string,
  file: string,
): SourceMap {
  const [sourceLines, generatedLines] = [new Lines(code), new Lines(text)];
  const lines: SourceMapSegment[][] = [];

  for (const { source, generated, length } of map.spans) {
    const [from, to] = [generatedLines.positionOf(generated), sourceLines.positionOf(source)];
    const copy = code.slice(source, source + length);
    // Where the present line begins in the copy, in each of the two texts.
    let [fromStart, toStart] = [-from.column, -to.column];
    for (let token; (token = TOKEN.exec(copy));) {
      const { index } = token;
      if (token[1] === undefined) {
        (lines[from.line] ??= []).push([index - fromStart, 0, to.line, index - toStart]);
      } else {
        from.line++;
        to.line++;
        fromStart = toStart = TOKEN.lastIndex;
      }
    }
  }
  const unsorted = new Set<SourceMapSegment[]>();
  for (const { generated, source } of map.standIns.filter(isMapped)) {
    const from = generatedLines.positionOf(generated.start);
    const to = sourceLines.positionOf(source.start);
    const segments = (lines[from.line] ??= []);
    segments.push([from.column, 0, to.line, to.column]);
    unsorted.add(segments);
  }
  for (const segments of unsorted) segments.sort((a, b) => a[0] - b[0]);

  const { encode } = module.require("@jridgewell/sourcemap-codec") as Codec;
  const mappings = encode(Array.from(lines, (segments) => segments ?? []));
  return { version: 3, sources: [file], sourcesContent: [code], names: [], mappings };
}

/** For a host that takes a map only as a comment. */
export function withInlineMap(code: string, map: SourceMap): string {
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}\n`;
}
