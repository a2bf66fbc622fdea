// Whether a text that some tool has written was made from a file's lowered text.
import { wordsOf } from "../../compiler/syntax";
import { textOf, type LoweredFile } from "./lowered-files";

/** Whether `bytes` hold most of the names that lowering made up for this file, such as `_broke`. */
export function hasGeneratedNames({ code, generatedNames }: LoweredFile, bytes: Buffer): boolean {
  const [before, after] = [new Set(wordsOf(code)), new Set(wordsOf(textOf(bytes)))];
  const names = [...generatedNames].filter((name) => !before.has(name));
  return names.filter((name) => after.has(name)).length > names.length / 2;
}

/** Whether `bytes` hold the lowered text, changed at most in spacing and punctuation, as by a formatter. */
export const hasSameWords = ({ text }: LoweredFile, bytes: Buffer): boolean =>
  wordsOf(text).join() === wordsOf(textOf(bytes)).join();

/**
 * Whether `bytes` seem to hold this file's lowered text, perhaps edited or formatted. A loop that
 * needs no generated name is found only if it is unchanged.
 */
export function isMadeFrom(file: LoweredFile, bytes: Buffer): boolean {
  const text = file.text.trim();
  // If lowering only dropped an empty clause, the source itself has that text.
  const hasText = textOf(bytes).includes(text) && !file.code.includes(text);
  return hasText || hasGeneratedNames(file, bytes);
}
