// The one way from a file's name and text to "plain", "lowered" or "mistakes".
// Loading this file loads only the scan. The compiler and Babel's parser wait until a file needs them.
import { mayHaveNewSyntax } from "../compiler/scan";
import { HAS_SCRIPT_BLOCKS, SCRIPT_TAG } from "../project/file-names";
import { withPosition } from "./messages";
import { PLAIN, type Lowered, type Reading, type ReadOptions } from "./reading";

export { messageOf, rangeOfError, withPosition } from "./messages";
export type { Lowered, Mistakes, Reading, ReadOptions } from "./reading";

type TextModule = typeof import("./index");

/** The rest of this folder, for an adapter that needs it only once a file has clauses. */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- `import()` is not synchronous
export const loadText = (): TextModule => require("./index") as TextModule;

/** Scans everything that looks like a script, so that a plain page needs no HTML parser. */
function pageMayHaveNewSyntax(page: string, fileName: string): boolean {
  const fence = /\.astro$/i.test(fileName) ? page.indexOf("---") : -1;
  // The scan meets Astro's front matter before the markup that follows could confuse it.
  if (fence >= 0 && mayHaveNewSyntax(page.slice(fence + 3), ".ts")) return true;
  const tags = new RegExp(`(?=(${SCRIPT_TAG.source})([^]*?)</script[\\s/>])`, "gi");
  return [...page.matchAll(tags)].some(
    // After `<!--`, a script can go on past a closing tag.
    ({ 2: script = "" }) => script.includes("<!--") || mayHaveNewSyntax(script),
  );
}

/** Checkers and editors take the scripts out of a page themselves. */
const isPage = (fileName: string, { purpose }: ReadOptions): boolean =>
  purpose !== "check" && purpose !== "edit" && HAS_SCRIPT_BLOCKS.test(fileName);

/** `fileName` tells the language. The file need not exist. */
export function readText<Facts>(
  fileName: string,
  code: string,
  options: ReadOptions<Facts>,
): Reading<Facts> {
  if (isPage(fileName, options))
    return pageMayHaveNewSyntax(code, fileName)
      ? loadText().lowerPage(fileName, code, options)
      : PLAIN;
  return mayHaveNewSyntax(code, fileName) ? loadText().lowerScript(fileName, code, options) : PLAIN;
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
