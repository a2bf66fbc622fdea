// A comment such as `@ts-expect-error` is about one line, so that line must not become several.
import type { SourceText } from "../source-text";
import { rangeOf, type Range } from "../../compiler/syntax";
import type { Generated, Piece } from "./pieces";

const isOn = ({ start, end }: Range, offset: number): boolean => start <= offset && offset <= end;

export const startsOn = (line: Range, piece: Piece): boolean =>
  piece.kind === "copy" && piece.start < piece.end && isOn(line, piece.start);

/** Where the printer has split a line that a directive governs, joins the parts again with spaces. */
export function keepGovernedLines(pieces: Piece[], source: SourceText): void {
  const lines = source.comments.flatMap((comment) => source.lineGovernedBy(rangeOf(comment)) ?? []);
  let breaks: Generated[] = [];
  let copiedTo = 0;
  for (const piece of lines.length > 0 ? pieces : []) {
    if (piece.kind === "generated" && piece.isLayout) breaks.push(piece);
    if (piece.kind !== "copy" || piece.start === piece.end) continue;
    const line = lines.find((line) => startsOn(line, piece));
    // The first line break after a comment has to stay, or the comment would swallow the code.
    const end = source.skipSpaceBefore(copiedTo);
    const isBehindComment = !!source.commentEndingAt(end) && !source.startsLine(copiedTo);
    if (line && (isBehindComment || isOn(line, copiedTo)))
      for (const lineBreak of breaks.slice(isBehindComment ? 1 : 0)) lineBreak.text = " ";
    [breaks, copiedTo] = [[], piece.end];
  }
}
