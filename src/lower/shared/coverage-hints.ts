import type * as t from "@babel/types";

const HINT = /^\s*(?:istanbul|[cv]8|node:coverage)\s+ignore\s+next\b/;

/** The text of each comment such as `istanbul ignore next`, by where the code after it starts. */
export function findCoverageHints(comments: t.Comment[], code: string): Map<number, string> {
  const hints = new Map<number, string>();
  const space = /\s*/y;
  for (const [index, { value }] of comments.entries()) {
    if (!HINT.test(value)) continue;
    let next = index;
    do {
      space.lastIndex = comments[next]?.end ?? 0;
      space.test(code);
    } while (comments[++next]?.start === space.lastIndex);
    hints.set(space.lastIndex, ` ${value.replaceAll("*/", "").trim()} `);
  }
  return hints;
}
