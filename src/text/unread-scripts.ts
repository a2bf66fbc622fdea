// The reader lowers the scripts that a page's own parser calls code. This finds clauses in the rest:
// a script of another type, one that is never closed, or one that we cannot place without Vue or Astro.
import { mayHaveNewSyntax } from "../compiler/scan";
import type { Range } from "../compiler/syntax";
import { HAS_SCRIPT_BLOCKS, SCRIPT_TAG } from "../project/file-names";
import { loadText, readText, refuseIfTooLarge } from "./reader";

export interface UnreadScript {
  /** The offset of its opening tag. */
  start: number;
  tag: string;
  isClosed: boolean;
  isInComment: boolean;
}

/** A `<script` ends the one before, which may be only text. One that starts a string does not. */
const SCRIPT = new RegExp(`(${SCRIPT_TAG.source})([^]*?)(?=</script|(?<!["'\`])<script|$)`, "gi");

const holds = (ranges: Range[], offset: number): boolean =>
  ranges.some(({ start, end }) => start <= offset && offset < end);

/** `<!--` opens a comment only between tags: not in a script, and not in an attribute. */
function commentsOf(page: string, blocks: Range[]): Range[] {
  const comments: Range[] = [];
  const commentOrTag = /<!--[^]*?-->|<\w(?:"[^"]*"|'[^']*'|[^"'>])*>/g;
  for (let found; (found = commentOrTag.exec(page));) {
    const { index: start, 0: text } = found;
    const block = blocks.find((block) => holds([block], start));
    if (block) commentOrTag.lastIndex = block.end;
    else if (text.startsWith("<!--")) comments.push({ start, end: start + text.length });
  }
  return comments;
}

/** Those that have clauses. None for a file that is not a page or a component. */
export function unreadScriptsOf(fileName: string, page: string): UnreadScript[] {
  if (!HAS_SCRIPT_BLOCKS.test(fileName)) return [];
  const scriptName = `${fileName}.tsx`;
  const suspects = [...page.matchAll(SCRIPT)].filter(({ 2: code }) =>
    mayHaveNewSyntax(code!, scriptName),
  );
  if (suspects.length === 0) return [];
  refuseIfTooLarge(fileName, page);
  const blocks = loadText().scriptBlocksOf(page, fileName);
  const comments = commentsOf(page, blocks);
  return suspects
    .filter(({ index, 1: tag }) => !holds(blocks, index + tag!.length))
    .filter(({ 2: code }) => readText(scriptName, code!, { purpose: "check" }).kind !== "plain")
    .map(({ index, 0: all, 1: tag }) => ({
      start: index,
      tag: tag!,
      isClosed: index + all.length < page.length,
      isInComment: holds(comments, index),
    }));
}
