import type { ParseError } from "../errors";
import type { Preferences } from "../lower";
import { isTypeScript } from "../file-names";
import { examine } from "../source";
import { lowerToText } from "./lower-text";

/** No `text` for a plain file, or for one with errors. */
export function ejectText(
  code: string,
  fileName: string,
  preferences: Omit<Preferences, "purpose"> = {},
): { text?: string; errors: ParseError[] } {
  const { analyzed, errors = [] } = examine(code, fileName, { wholeFile: true }) ?? {};
  // TypeScript takes much that Babel has doubts about. In JavaScript they are mistakes.
  const doubts = isTypeScript(fileName) ? [] : (analyzed?.parsed.file.errors ?? []);
  const mistakes = [
    ...errors,
    ...doubts.filter(({ reasonCode }) => reasonCode !== "UnsupportedParameterDecorator"),
  ];
  if (!analyzed || mistakes.length > 0) return { errors: mistakes };
  return { text: lowerToText(analyzed, { ...preferences, purpose: "read" }).text, errors: [] };
}
