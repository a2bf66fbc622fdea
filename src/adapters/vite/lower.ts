import { asWritten } from "../../project/view";
import { readText, withoutStack, withPosition, type ReadOptions } from "../../text/reader";

/**
 * Lowers a file other than the one that the current hook is about. Nothing for a plain file.
 * A mistake is thrown without `pos`, which Vite would take for a position in the hook's own file.
 */
export function loweredText(
  fileName: string,
  code: string,
  options: ReadOptions = { purpose: "run" },
): string | undefined {
  const reading = readText(fileName, asWritten(fileName, code), options);
  if (reading.kind !== "mistakes") return reading.kind === "lowered" ? reading.text : undefined;
  throw withoutStack(new SyntaxError(withPosition(reading.mistakes[0], fileName)));
}
