// The way past a plain file, which loads neither our stages nor Babel's parser.
import { HAS_SCRIPT_BLOCKS, SCRIPT_TAG } from "../project/file-names";
import { mayHaveNewSyntax } from "../compiler/scan";

type Lowering = typeof import("./lowering");

// eslint-disable-next-line @typescript-eslint/no-require-imports -- `import()` is not synchronous
export const lowering = (): Lowering => require("./lowering") as Lowering;

/** Tries all that looks like a script, so as to need no parser for the page. */
function pageMayHaveNewSyntax(page: string): boolean {
  const tags = new RegExp(`(?=(${SCRIPT_TAG.source})([^]*?)</script[\\s/>])`, "gi");
  return [...page.matchAll(tags)].some(
    // After `<!--`, a script can go on past a closing tag.
    ({ 2: script = "" }) => script.includes("<!--") || mayHaveNewSyntax(script),
  );
}

export const mayNeedLowering = (code: string, fileName: string): boolean =>
  HAS_SCRIPT_BLOCKS.test(fileName) ? pageMayHaveNewSyntax(code) : mayHaveNewSyntax(code, fileName);

export const transformText: Lowering["transformText"] = (code, fileName, options) =>
  mayNeedLowering(code, fileName) ? lowering().transformText(code, fileName, options) : undefined;

/** For a host that shows only the message of what a plugin throws. */
export function withPositionInMessage<Result>(fileName: string, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    const { isParseError, withPosition } = lowering();
    if (!isParseError(error)) throw error;
    throw withoutStack(withPosition(error, fileName));
  }
}

export const withoutStack = (message: string): Error =>
  Object.assign(new SyntaxError(message), { hideStack: true, stack: `SyntaxError: ${message}` });
