// The printer gives each statement of a generated block a line of its own. Where the user wrote the block on
// one line, as in `else { return -1; }`, this puts it back on one.
import type { SourceText } from "../source-text";
import type { Generated, Piece } from "./pieces";

interface OpenBlock {
  canJoin: boolean;
  lineBreaks: Generated[];
}

/** Whether the piece has a line break that must stay, or is a comment that needs one after it. */
function needsLines(piece: Piece, source: SourceText): boolean {
  if (piece.kind === "generated") return /[\n\r]/.test(piece.text);
  if (piece.kind !== "copy" || piece.start === piece.end) return false;
  const comment = source.commentEndingAt(source.skipSpaceBefore(piece.end));
  return (
    /[\n\r]/.test(source.textOf(piece)) ||
    comment?.type === "CommentLine" ||
    source.includeDirectives(piece.end) < piece.end
  );
}

export function keepOneLineBlocks(pieces: Piece[], source: SourceText): void {
  const open: OpenBlock[] = [];
  for (const piece of pieces) {
    const block = open.at(-1);
    if (piece.kind === "generated" && piece.opensBlock) {
      open.push({ canJoin: piece.opensBlock.wasOneLine, lineBreaks: [] });
    } else if (!block) {
      continue;
    } else if (piece.kind === "generated" && piece.closesBlock) {
      open.pop();
      const outer = open.at(-1);
      if (block.canJoin) for (const lineBreak of block.lineBreaks) lineBreak.text = " ";
      else if (outer) outer.canJoin = false;
    } else if (piece.kind === "generated" && piece.isLayout) {
      block.lineBreaks.push(piece);
    } else if (block.canJoin && needsLines(piece, source)) {
      block.canJoin = false;
    }
  }
}
