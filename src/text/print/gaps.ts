// A gap is a stretch of the source that no piece copies, because it is our own syntax, such as
// `if break found as x`. The comments and line breaks in a gap must still reach the output.
import type { SourceText } from "../source-text";
import { rangeOf, type Range } from "../../compiler/syntax";
import { startsOn } from "./directives";
import { NO_SHIFT, type Copy, type Piece, type StatementStart } from "./pieces";

interface Gap extends Range {
  /** The index of the last piece that copies text from before the gap. */
  after: number;
  /** The indexes of the pieces that copy the text on either side of it. */
  left: number;
  right: number;
  comments: Range[];
}

function gapsBetween(pieces: Piece[], source: SourceText): Gap[] {
  const copies = pieces
    .flatMap((piece, index) =>
      piece.kind === "copy" ? { start: piece.start, end: piece.end, index } : [],
    )
    .sort((a, b) => a.start - b.start || a.end - b.end);
  const comments = source.comments.map(rangeOf).reverse();
  const gaps: Gap[] = [];
  let copiedTo = 0;
  let after = 0;
  let left = 0;
  for (const { start, end, index } of copies) {
    if (start > copiedTo) {
      const gap: Gap = { start: copiedTo, end: start, after, left, right: index, comments: [] };
      while ((comments.at(-1)?.start ?? start) < start) {
        const comment = comments.pop() as Range;
        if (comment.start >= copiedTo) gap.comments.push(comment);
      }
      gaps.push(gap);
    }
    copiedTo = Math.max(copiedTo, end);
    after = Math.max(after, index);
    left = index;
  }
  return gaps;
}

const copy = (range: Range): Copy => ({
  kind: "copy",
  start: range.start,
  end: range.end,
  shift: NO_SHIFT,
});
const text = (text: string): Piece => ({ kind: "generated", text });
const lineBreak = (text: string): Piece => ({ kind: "generated", text, isLayout: true });

/** A comment such as a JSDoc cast is about the code right behind it, and has to stay there. */
function takeAttachedComment(gap: Gap, source: SourceText): Piece[] {
  const last = gap.comments.at(-1);
  if (!last || !/^\/\*.*\*\/[ \t]*$/.test(source.textOf({ start: last.start, end: gap.end })))
    return [];
  gap.comments.pop();
  return [copy({ start: last.start, end: gap.end })];
}

function onTheirLines({ start, end, comments }: Gap, source: SourceText): Piece[] {
  const lineBreaksUpTo = (offset: number): Piece =>
    text(source.textOf({ start, end: offset }).replace(/[^\n\r\u2028\u2029]/g, ""));
  const pieces: Piece[] = [];
  for (const comment of comments) {
    pieces.push(lineBreaksUpTo(comment.start), text(" "), copy(comment));
    start = comment.end;
  }
  return [...pieces, lineBreaksUpTo(end)];
}

/** Whether a comment follows a statement on its line, as in `if (ok) break found; // why`. */
const trailsStatement = ({ start }: Range, source: SourceText): boolean =>
  !source.startsLine(start) && source.code[source.skipSpaceBefore(start) - 1] === ";";

export function restoreGaps(pieces: Piece[], source: SourceText, keepsLines: boolean): Piece[] {
  const groups = pieces.map((piece) => [piece]);
  for (const gap of gapsBetween(pieces, source)) {
    groups[gap.right]?.unshift(...takeAttachedComment(gap, source));
    if (keepsLines) {
      // Where a clause has moved, the comments before it go along. But a line comment needs its line break.
      const lines = onTheirLines(gap, source);
      const endsComment = source.commentEndingAt(gap.start)?.type === "CommentLine";
      if (endsComment) groups[gap.left]?.push(...lines);
      else if (gap.right > gap.after) groups[gap.after]?.push(...lines);
      else groups[gap.right]?.unshift(...lines);
      continue;
    }
    for (const comment of gap.comments) {
      const line = source.lineGovernedBy(comment);
      const governed = line ? pieces.findIndex((piece) => startsOn(line, piece)) : -1;
      const neighbour = trailsStatement(comment, source) ? gap.left : gap.right;
      let index = governed >= 0 ? governed : neighbour;
      while (index > 0 && pieces[index]?.kind !== "statementStart") index--;
      const start = pieces[index];
      // If no generated statement starts before the comment, it goes above the first one.
      if (start?.kind !== "statementStart")
        index = pieces.findIndex(({ kind }) => kind === "statementStart");
      const { indent } = pieces[index] as StatementStart;
      groups[index]?.push(copy(comment), lineBreak(source.lineEnd + indent));
    }
  }
  // `flat` is many times slower.
  const restored: Piece[] = [];
  for (const group of groups) restored.push(...group);
  return restored;
}
