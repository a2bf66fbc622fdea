// TypeScript's source maps lead to the lowered text. This takes them on to the user's.
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { LoweredText } from "../../../print";
import { Lines } from "../../../source";
import type { ExtendedFile } from "./extended-file";

const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

/** Code to run, or its map, as against a declaration file or build info. */
export const isRunnable = (outputName: string): boolean =>
  /\.[cm]?jsx?(?:\.map)?$/.test(outputName);

function toUsersSegment(
  { code }: ExtendedFile,
  { text, map }: LoweredText,
): (segment: SourceMapSegment) => SourceMapSegment {
  const [sourceLines, loweredLines] = [new Lines(code), new Lines(text)];
  return ([column, source = 0, line = 0, loweredColumn = 0]) => {
    const offset = map.sourceOffsetOf(loweredLines.offsetOf({ line, column: loweredColumn }));
    const position = offset === undefined ? undefined : sourceLines.positionOf(offset);
    return position ? [column, source, position.line, position.column] : [column];
  };
}

function remap(json: string, outputName: string, files: ExtendedFile[]): string {
  const sourceMap = JSON.parse(json) as {
    sources: string[];
    sourcesContent?: string[];
    mappings: string;
  };
  const movers = sourceMap.sources.map((source, index) => {
    const file = files.find(({ fileName }) =>
      `/${fileName}`.endsWith(`/${source.replace(/^(?:\.*\/)+/, "")}`),
    );
    if (file && sourceMap.sourcesContent) sourceMap.sourcesContent[index] = file.code;
    return (
      file &&
      toUsersSegment(file, isRunnable(outputName) ? file.toRun : (file.toCheck as LoweredText))
    );
  });
  const lines = decode(sourceMap.mappings).map((line) =>
    line.map((segment) => movers[segment[1] ?? -1]?.(segment) ?? segment),
  );
  return JSON.stringify({ ...sourceMap, mappings: encode(lines) });
}

/** `files` are those with new syntax that the output was made from. */
export function withUsersPositions(
  outputName: string,
  text: string,
  files: ExtendedFile[],
): string {
  if (outputName.endsWith(".map")) return remap(text, outputName, files);
  return text.replace(INLINE_MAP, (map) =>
    Buffer.from(remap(Buffer.from(map, "base64").toString(), outputName, files)).toString("base64"),
  );
}
