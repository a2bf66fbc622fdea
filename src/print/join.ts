import type { Source } from "../source";
import type { Copy, Piece } from "./pieces";
import { PositionMap } from "./position-map";

/** The copy, cut wherever a line gets another indentation. */
function* reindented(copy: Copy, source: Source): Generator<Piece> {
  const { from, to } = copy.shift;
  let { start } = copy;
  for (const match of from === to ? [] : source.textOf(copy).matchAll(/\r\n?|\n/g)) {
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

export function join(
  pieces: Piece[],
  source: Source,
  keepsLines: boolean,
): { text: string; map: PositionMap } {
  const map = new PositionMap();
  let text = "";
  const cut = (piece: Piece): Piece[] =>
    piece.kind === "copy" && !keepsLines ? [...reindented(piece, source)] : [piece];
  for (const piece of pieces.flatMap(cut)) {
    if (piece.kind === "copy") {
      map.addCopy(piece, text.length);
      text += source.textOf(piece);
    } else if (piece.kind === "generated") {
      const generated = { start: text.length, end: text.length + piece.text.length };
      if (piece.origin) map.standIns.push({ ...piece.origin, generated });
      text += piece.text;
    }
  }
  return { text, map };
}
