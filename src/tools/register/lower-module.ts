import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { pathToFileURL } from "node:url";
import { isDependency, isProjectSource } from "../../file-names";
import { lowerToRun, withInlineMap } from "../lower-to-run";
import { takeBack } from "./lend-text";

/** The project's own, and that includes a command with no extension. */
export const isOwnScript = (fileName: string): boolean =>
  isProjectSource(fileName) || (extname(fileName) === "" && !isDependency(fileName));

const ENDS_WITH_MAP = /\n\/\/# sourceMappingURL=\S+\s*$/;

function lowerWithMap(code: string, fileName: string): string | undefined {
  const lowered = lowerToRun(code, fileName);
  // Lines stay where they were, so an earlier tool's map still leads to the user's.
  if (!lowered || ENDS_WITH_MAP.test(code)) return lowered?.code;
  return withInlineMap(lowered.code, { ...lowered.map, sources: [pathToFileURL(fileName).href] });
}

/** A required file comes by twice: in Node's hook, and in `require`'s. */
let lastPlain: string | undefined;

/** Lowering loads modules, ours and Babel's, which must not be lowered in their turn. */
let isLowering = false;

/** Nothing for a plain file. */
export function lowerModule(
  source: string | ArrayBuffer | Uint8Array,
  fileName: string,
): string | undefined {
  if (isLowering || source === lastPlain) return undefined;
  const code = typeof source === "string" ? source : new TextDecoder().decode(source);
  isLowering = true;
  try {
    const lowered = lowerWithMap(code, fileName);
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
