import { readFileSync } from "node:fs";
import type * as Inspector from "node:inspector";
import { dirname, extname } from "node:path";
import { isDeclarationFile, isDependency, SOURCE_FILE } from "../../project/file-names";
import { loadText, lowerOrThrow } from "../../text/reader";
import { checkCoverage } from "./coverage";
import { takeBack } from "./lend-text";
import { isHooksThread } from "./thread";

/** Lowering loads modules, ours and Babel's, which must not be lowered in their turn. */
let isLowering = false;

/** Asking the disk for each file of each dependency would slow every start. */
const isInstalled = new Map<string, boolean>();

/** The project's own, and that includes a command with no extension. */
export function isOwnScript(fileName: string): boolean {
  if (isLowering || isDeclarationFile(fileName)) return false;
  if (!SOURCE_FILE.test(fileName) && extname(fileName) !== "") return false;
  const folder = dirname(fileName);
  if (!isInstalled.has(folder)) isInstalled.set(folder, isDependency(fileName));
  return !isInstalled.get(folder);
}

export const NEEDS_COMPILER = /\.(?:[cm]?ts|[jt]sx)$/i;

/** Most runs have no use for a map. The hooks' thread cannot tell, nor can we for a compiler. */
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
  // Lines stay where they were, so an earlier tool's map still leads to the user's.
  if (!mayReadMap(fileName) || ENDS_WITH_MAP.test(code)) return lowered.text;
  const { sourceMapOf, withInlineMap } = loadText();
  // Its source is a path, which Node takes too. nyc 17 would join a URL to the folder.
  return withInlineMap(lowered.text, sourceMapOf(lowered, code, fileName));
}

export type Source = string | ArrayBuffer | Uint8Array;

const decoder = new TextDecoder();

/** As Node decodes it, without a byte order mark. */
export const textOf = (source: Source): string =>
  typeof source === "string" ? source : decoder.decode(source);

/** A required file comes by twice: in Node's hook, and in `require`'s. */
let lastPlain: string | undefined;

/** Nothing for a plain file. */
export function lowerModule(source: Source, fileName: string): string | undefined {
  if (source === lastPlain) return undefined;
  isLowering = true;
  try {
    const lowered = lowerWithMap(textOf(source), fileName);
    if (typeof source === "string") lastPlain = lowered ?? source;
    return lowered;
  } finally {
    isLowering = false;
  }
}

/** For a host that will not take the text from a hook. Nothing for a file that is not there. */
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
