// The one way from a file's name and text to "plain", "lowered" or "mistakes".
// Loading this file loads only the scan. The compiler and Babel's parser wait until a file needs them.
import { mayHaveNewSyntax } from "../compiler/scan";
import { FRONT_MATTER_START, HAS_SCRIPT_BLOCKS, SCRIPT_TAG } from "../project/file-names";
import { withPosition } from "./messages";
import { PLAIN, type Lowered, type Reading, type ReadOptions } from "./reading";
import { isOverLimit, sizeError, warnOfSize } from "./size-limit";

export { messageOf, rangeOfError, withPosition } from "./messages";
export type { Lowered, Mistakes, Reading, ReadOptions } from "./reading";

type TextModule = typeof import("./index");
type ScriptModule = typeof import("./lower-script");
type PageModule = typeof import("./lower-page");

/* eslint-disable @typescript-eslint/no-require-imports -- `import()` is not synchronous */
/** The rest of this folder, for an adapter that needs it only once a file has clauses. */
export const loadText = (): TextModule => require("./index") as TextModule;
const forScripts = (): ScriptModule => require("./lower-script") as ScriptModule;
const forPages = (): PageModule => require("./lower-page") as PageModule;
/* eslint-enable @typescript-eslint/no-require-imports */

/** Scans everything that looks like a script, so that a plain page needs no HTML parser. */
function pageMayHaveNewSyntax(page: string, fileName: string): boolean {
  const fence = /\.astro$/i.test(fileName) ? FRONT_MATTER_START.exec(page) : null;
  // The scan meets Astro's front matter before the markup that follows could confuse it.
  if (fence && mayHaveNewSyntax(page.slice(fence[0].length), ".ts")) return true;
  const tags = new RegExp(`(?=(${SCRIPT_TAG.source})([^]*?)</script[\\s/>])`, "gi");
  for (const { 2: script = "" } of page.matchAll(tags)) {
    // After `<!--`, a script can go on past a closing tag.
    if (script.includes("<!--") || mayHaveNewSyntax(script)) return true;
  }
  return false;
}

/** Checkers and editors take the scripts out of a page themselves. */
const isPage = (fileName: string, { purpose }: ReadOptions): boolean =>
  purpose !== "check" && purpose !== "edit" && HAS_SCRIPT_BLOCKS.test(fileName);

/**
 * A command calls this before it reads a file. The user asked about that very file, so to pass it on
 * with a warning, as an adapter does, would be to report a success that we cannot know of.
 */
export function refuseIfTooLarge(fileName: string, code: string): void {
  if (!isOverLimit(code)) return;
  const scan = HAS_SCRIPT_BLOCKS.test(fileName) ? pageMayHaveNewSyntax : mayHaveNewSyntax;
  if (scan(code, fileName)) throw sizeError(fileName);
}

/** For an adapter that is about to parse a file itself. If this is true, the user has been warned. */
export function isTooLargeToParse(fileName: string, code: string): boolean {
  if (!isOverLimit(code)) return false;
  warnOfSize(fileName);
  return true;
}

/** `fileName` tells the language. The file need not exist. */
export function readText<Facts>(
  fileName: string,
  code: string,
  options: ReadOptions<Facts>,
): Reading<Facts> {
  if (options.purpose === "eject") refuseIfTooLarge(fileName, code);
  const asPage = isPage(fileName, options);
  const scan = asPage ? pageMayHaveNewSyntax : mayHaveNewSyntax;
  if (!scan(code, fileName) || isTooLargeToParse(fileName, code)) return PLAIN;
  return asPage
    ? forPages().lowerPage(fileName, code, options)
    : forScripts().lowerScript(fileName, code, options);
}

/**
 * For a host that shows only the message of an error: a mistake is thrown with the file's name and
 * the position in its message. Nothing for a plain file.
 */
export function lowerOrThrow(
  fileName: string,
  code: string,
  options: ReadOptions = { purpose: "run" },
): Lowered | undefined {
  const reading = readText(fileName, code, options);
  if (reading.kind !== "mistakes") return reading.kind === "lowered" ? reading : undefined;
  const [mistake] = reading.mistakes;
  throw withoutStack(Object.assign(mistake, { message: withPosition(mistake, fileName) }));
}

/** The fault is in the user's file, so our own stack would only be noise. webpack reads `hideStack`. */
export const withoutStack = (error: Error): Error =>
  Object.assign(error, { hideStack: true, stack: `${error.name}: ${error.message}` });
