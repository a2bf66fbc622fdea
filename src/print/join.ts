import type { Source } from "../source";
import type { Copy, Piece } from "./pieces";
import { PositionMap } from "./position-map";

/** The copy, cut wherever a line gets another indentation. */
function* reindented(copy: Copy, source: Source): Generator<Piece> {
  const { from, to } = copy.shift;
  let { start } = copy;
  for (const match of source.textOf(copy).matchAll(/\r\n?|\n/g)) {
    const line = copy.start + match.index + match[0].length;
    const indent = source.indentAt(line);
    const isBlank = /[\r\n]/.test(source.code[line + indent.length] ?? "");
    if (isBlank || !indent.startsWith(from) || source.isVerbatim(line)) continue;
    yield { ...copy, start, end: line };
    yield { kind: "generated", text: to };
    start = line + from.length;
  }
  yield { ...copy, start };
}

/** A closing brace, the end, or a new line whose first token cannot continue an expression. */
const ENDS_STATEMENT =
  /^(?:\s*(?:\}|$)|[ \t]*(?:\/\/.*|\/\*.*\*\/[ \t]*)?[\r\n](?:\s|\/\/.*[\r\n]|\/\*(?:(?!\*\/)[^])*\*\/)*[\p{ID_Start}\d_$@;{}"'])/u;

function needsSemicolon(pieces: Piece[], index: number, source: Source): boolean {
  const enough = 2000;
  let next = "";
  while (++index < pieces.length && next.length < enough) {
    const piece = pieces[index] as Piece;
    if (piece.kind === "copy")
      next += source.textOf({ start: piece.start, end: Math.min(piece.end, piece.start + enough) });
    else if (piece.kind === "generated") next += piece.text;
    if (/\S/.test(next) && ENDS_STATEMENT.test(next)) return false;
  }
  return index < pieces.length || !ENDS_STATEMENT.test(next);
}

export function join(
  pieces: Piece[],
  source: Source,
  keepsLines: boolean,
): { text: string; map: PositionMap } {
  const map = new PositionMap();
  let text = "";
  const laidOut = keepsLines
    ? pieces
    : pieces.flatMap((piece) =>
        piece.kind === "copy" && piece.shift.from !== piece.shift.to
          ? [...reindented(piece, source)]
          : piece,
      );
  for (const [index, piece] of laidOut.entries()) {
    if (piece.kind === "optionalSemicolon") {
      if (needsSemicolon(laidOut, index, source)) text += ";";
    } else if (piece.kind === "copy") {
      map.addCopy(piece, text.length);
      text += source.textOf(piece);
    } else if (piece.kind === "generated") {
      const generated = { start: text.length, end: text.length + piece.text.length };
      if (piece.origin)
        map.standIns.push({ role: piece.origin.role, source: piece.origin.source, generated });
      text += piece.text;
    }
  }
  return { text, map };
}
