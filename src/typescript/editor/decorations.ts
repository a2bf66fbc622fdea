// Semantic colours and inlay hints. Lowering can move a break clause, so a visible range of the
// user's text is not one range of the lowered text. A server asks TypeScript about the whole text,
// and these functions keep the results that fall in `wanted`, a range of the user's text.
import { contains, type Range } from "../../compiler/syntax";
import type { EditorFile } from "./file";

/** Converts TypeScript's tokens, adds `ours` (which are in the user's text already), and sorts them. */
export function tokensToSource<Token extends Range>(
  file: EditorFile,
  wanted: Range,
  theirs: Token[],
  ours: Token[] = [],
): Token[] {
  return [...ours, ...file.keepUsersText(theirs)]
    .filter(({ start, end }) => wanted.start < end && start < wanted.end)
    .sort((a, b) => a.start - b.start);
}

/** Where to show a hint. A parameter's name stands before its code, and any other hint after it. */
export function hintToSource(
  file: EditorFile,
  wanted: Range,
  offset: number,
  isForParameter: boolean,
): number | undefined {
  if (isForParameter && file.isInGeneratedCall(offset)) return undefined;
  const at = isForParameter
    ? file.toSourceExactly({ start: offset, end: offset + 1 })?.start
    : file.toSourceExactly({ start: offset - 1, end: offset })?.end;
  return at !== undefined && contains(wanted, { start: at, end: at }) ? at : undefined;
}
