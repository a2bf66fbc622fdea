// The source maps that tsc writes point into the lowered text. This points them into the user's text.
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { Position } from "../../text";

/** A file with new syntax that an output was made from. */
export interface Origin {
  fileName: string;
  code: string;
  toSource(lowered: Position): Position | undefined;
}

const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

/** Whether an output is JavaScript or its source map, and not a declaration file or .tsbuildinfo. */
export const isRunnable = (outputName: string): boolean =>
  /\.[cm]?jsx?(?:\.map)?$/.test(outputName);

function moved(segment: SourceMapSegment, origin: Origin): SourceMapSegment {
  const [column, source = 0, line = 0, loweredColumn = 0] = segment;
  const position = origin.toSource({ line, column: loweredColumn });
  return position ? [column, source, position.line, position.column] : [column];
}

function remap(json: string, origins: Origin[]): string {
  const sourceMap = JSON.parse(json) as {
    sources: string[];
    sourcesContent?: string[];
    mappings: string;
  };
  // Only `outFile` makes one output of several sources.
  const bySource = sourceMap.sources.map((source, index, { length }) => {
    const end = `/${source.replace(/^(?:\.*\/)+/, "")}`;
    const origin = origins.find(({ fileName }) => length === 1 || `/${fileName}`.endsWith(end));
    if (origin && sourceMap.sourcesContent) sourceMap.sourcesContent[index] = origin.code;
    return origin;
  });
  const lines = decode(sourceMap.mappings).map((line) =>
    line.map((segment) => {
      const origin = bySource[segment[1] ?? -1];
      return origin ? moved(segment, origin) : segment;
    }),
  );
  return JSON.stringify({ ...sourceMap, mappings: encode(lines) });
}

export function withUsersPositions(outputName: string, text: string, origins: Origin[]): string {
  if (outputName.endsWith(".map")) return remap(text, origins);
  return text.replace(INLINE_MAP, (map) =>
    Buffer.from(remap(Buffer.from(map, "base64").toString(), origins)).toString("base64"),
  );
}
