import { readText, withoutStack, withPosition, type ReadOptions } from "../../text/reader";

/**
 * The lowered text, or nothing for a plain file, in a hook that is not about this file. A mistake
 * has its position in its message alone: Vite would apply `pos` to the file that it is working on.
 */
export function loweredText(
  fileName: string,
  code: string,
  options: ReadOptions = { purpose: "run" },
): string | undefined {
  const reading = readText(fileName, code, options);
  if (reading.kind !== "mistakes") return reading.kind === "lowered" ? reading.text : undefined;
  throw withoutStack(new SyntaxError(withPosition(reading.mistakes[0], fileName)));
}
