import { readFileSync } from "node:fs";
import type * as Inspector from "node:inspector";
import { extname } from "node:path";
import { isDeclarationFile, isInFolderOfDependency, SOURCE_FILE } from "../../project/file-names";
import { asWritten } from "../../project/view";
import { loadText, lowerOrThrow } from "../../text/reader";
import { checkCoverage } from "./coverage";
import { takeBack } from "./lend-text";
import { isHooksThread } from "./thread";

/** Lowering loads our compiler and Babel's parser. The hooks must leave those modules alone. */
let isLowering = false;

/** Whether this is one of the user's own scripts. A command such as `bin/serve` has no extension, and counts. */
export function isOwnScript(fileName: string): boolean {
  if (isLowering || isDeclarationFile(fileName)) return false;
  if (!SOURCE_FILE.test(fileName) && extname(fileName) !== "") return false;
  return !isInFolderOfDependency(fileName);
}

export const NEEDS_COMPILER = /\.(?:[cm]?ts|[jt]sx)$/i;

/**
 * Making a source map takes time, and most runs never read one. We always make one in the hooks
 * thread, which cannot see the program's settings, and for a file that another compiler gets next.
 */
const mayReadMap = (fileName: string): boolean =>
  isHooksThread ||
  NEEDS_COMPILER.test(fileName) ||
  process.sourceMapsEnabled ||
  Boolean(process.env.NODE_V8_COVERAGE ?? process.env.NYC_CONFIG) ||
  (process.features.inspector &&
    Boolean((module.require("node:inspector") as typeof Inspector).url()));

const ENDS_WITH_MAP = /\n\/\/# sourceMappingURL=\S+\s*$/;

function lowerWithMap(code: string, fileName: string): string | undefined {
  const lowered = lowerOrThrow(fileName, code);
  if (!lowered) return undefined;
  checkCoverage();
  // Lowering keeps each line in place, so a map that an earlier tool has appended still gives the right lines.
  if (!mayReadMap(fileName) || ENDS_WITH_MAP.test(code)) return lowered.text;
  const { sourceMapOf, withInlineMap } = loadText();
  // The map names its source by path, because nyc 17 would append a `file:` URL to the folder's path.
  return withInlineMap(lowered.text, sourceMapOf(lowered, code, fileName));
}

export type Source = string | ArrayBuffer | Uint8Array;

const decoder = new TextDecoder();

/** Decodes as Node does, which drops a byte order mark. */
export const textOf = (source: Source): string =>
  typeof source === "string" ? source : decoder.decode(source);

/** A required file passes both the `load` hook and the `require` hook. This saves the second scan. */
let lastPlain: string | undefined;

/** Returns the lowered text, or `undefined` for a plain file. */
export function lowerModule(source: Source, fileName: string): string | undefined {
  if (source === lastPlain) return undefined;
  isLowering = true;
  try {
    const lowered = lowerWithMap(asWritten(fileName, textOf(source)), fileName);
    if (typeof source === "string") lastPlain = lowered ?? source;
    return lowered;
  } finally {
    isLowering = false;
  }
}

/** Reads the file and lowers it. Returns `undefined` if the file is plain or cannot be read. */
export function lowerOnDisk(fileName: string): string | undefined {
  takeBack(fileName);
  let source: Buffer;
  try {
    source = readFileSync(fileName);
  } catch {
    return undefined;
  }
  return lowerModule(source, fileName);
}
