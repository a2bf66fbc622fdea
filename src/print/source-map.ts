import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { Lines } from "../source";
import type { LoweredText } from "./lower-text";

/** Words and punctuation: every place that a stack trace or a breakpoint can name. */
const TOKEN = /[\p{ID_Continue}$]+|\S/gu;

export function sourceMapOf({ text, map }: LoweredText, code: string, file: string): string {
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
  for (const { role, generated, source } of map.standIns) {
    if (role === "jump" || role === "value") add(generated.start, source.start);
  }
  return JSON.stringify(toEncodedMap(sourceMap));
}
