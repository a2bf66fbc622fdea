import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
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

/** Words and punctuation: every place that a stack trace or a breakpoint can name. */
const TOKEN = /[\p{ID_Continue}$]+|\S/gu;

export function sourceMapOf(
  { text, map }: Pick<LoweredText, "text" | "map">,
  code: string,
  file: string,
): SourceMap {
  const [sourceLines, generatedLines] = [new Lines(code), new Lines(text)];
  const sourceMap = new GenMapping();
  setSourceContent(sourceMap, file, code);
  const add = (generated: number, source: number): void => {
    const [from, to] = [generatedLines.positionOf(generated), sourceLines.positionOf(source)];
    addSegment(sourceMap, from.line, from.column, file, to.line, to.column);
  };

  for (const { source, generated, length } of map.spans) {
    for (const { index } of code.slice(source, source + length).matchAll(TOKEN))
      add(generated + index, source + index);
  }
  for (const { generated, source } of map.standIns.filter(isMapped))
    add(generated.start, source.start);
  return {
    version: 3,
    sources: [file],
    sourcesContent: [code],
    names: [],
    mappings: toEncodedMap(sourceMap).mappings,
  };
}

/** For a host that takes a map only as a comment. */
export function withInlineMap(code: string, map: SourceMap): string {
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}\n`;
}
