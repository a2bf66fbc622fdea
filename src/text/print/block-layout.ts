// How the user laid out a block or a clause, so that the code that replaces it can look the same.
import { rangeOf, type Node, type Range } from "../../compiler/syntax";
import type { SourceText } from "../source-text";

export const insideOf = (block: Node): Range => ({
  start: rangeOf(block).start + 1,
  end: rangeOf(block).end - 1,
});

/** A loop, a label or a `try`. Generated code with one of these is too much for one line. */
export const isCompound = ({ type }: Node): boolean =>
  /^(?:For\w*|(?:Do)?While|Labeled|Try)Statement$/.test(type);

/** The number of blank lines right after a block's `{`, or right before its `}`. */
export function blankLinesAt(edge: "start" | "end", block: Node, source: SourceText): number {
  const inside = insideOf(block);
  const code = source.trim(inside);
  const space = edge === "start" ? { ...inside, end: code.start } : { ...inside, start: code.end };
  return Math.max(0, source.textOf(space).split(source.lineEnd).length - 2);
}

/** Whether the block opens like `{ // why`. */
export function hasCommentBesideBrace(block: Node, source: SourceText): boolean {
  const { start } = insideOf(block);
  return /^[ \t]*\/\//.test(source.textOf({ start, end: start + 100 }));
}

/**
 * The line breaks and comments before or after a clause, if they can be copied as they are. A comment for a
 * tool cannot: `restoreGaps` moves it to the code that it is about.
 */
export function linesBeside(
  { start, end }: Range,
  side: "before" | "after",
  source: SourceText,
): Range | undefined {
  const gap =
    side === "before"
      ? { start: source.endOfCodeBefore(start), end: start }
      : { start: end, end: source.startOfCodeAfter(end) };
  const text = source.textOf(gap);
  // After a body without braces, a comment may be about that body.
  const mayBeAboutBody = source.code[gap.start - 1] !== "}" && text.trim() !== "";
  return /[\n\r]/.test(text) && !mayBeAboutBody && !source.hasCommentForTool(gap) ? gap : undefined;
}
