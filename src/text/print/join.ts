import type { SourceText } from "../source-text";
import type { Copy, Piece } from "./pieces";
import { PositionMap } from "./position-map";

/** The copy, cut wherever a line gets another indentation. */
function* reindented(copy: Copy, source: SourceText): Generator<Piece> {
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

/** A closing brace, or a new line whose first token cannot continue an expression. */
const ENDS_STATEMENT = ((): RegExp => {
  const comment = String.raw`\/\*(?:(?!\*\/)[^])*\*\/`;
  const restOfLine = String.raw`(?:[ \t]|${comment})*(?:\/\/.*)?[\r\n]`;
  const nextWord = String.raw`(?:\s|\/\/.*[\r\n]|${comment})*[\p{ID_Start}\d_$@;{}"']`;
  return new RegExp(String.raw`^(?:\s*\}|${restOfLine}${nextWord})`, "u");
})();

function needsSemicolon(pieces: Piece[], index: number, source: SourceText): boolean {
  const enough = 2000;
  let next = "";
  while (++index < pieces.length && next.length < enough) {
    const piece = pieces[index] as Piece;
    if (piece.kind === "copy")
      next += source.textOf({ start: piece.start, end: Math.min(piece.end, piece.start + enough) });
    else if (piece.kind === "generated") next += piece.text;
    if (ENDS_STATEMENT.test(next)) return false;
  }
  return index < pieces.length || /\S/.test(next);
}

const STARTS_WORD = /^[\p{ID_Continue}$\\]/u;
const ENDS_WORD = /[\p{ID_Continue}$]$/u;

export function join(
  pieces: Piece[],
  source: SourceText,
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
  let last = "";
  for (const [index, piece] of laidOut.entries()) {
    if (piece.kind === "statementStart") continue;
    let next: string;
    if (piece.kind === "copy") next = source.textOf(piece);
    else if (piece.kind === "generated") next = piece.text;
    else next = needsSemicolon(laidOut, index, source) ? ";" : "";

    // Where the user needed no space, as in `of[1]`, a name of ours does.
    if (STARTS_WORD.test(next) && ENDS_WORD.test(last.slice(-2))) text += " ";
    if (piece.kind === "copy") map.addCopy(piece, text.length);
    else if (piece.kind === "generated") {
      // A source map's mapping ends with its line. So if a generated statement goes on after one of
      // the user's line breaks, its mapping is repeated on the new line.
      const previous = map.replacements.at(-1);
      const origin =
        piece.origin ?? (last.endsWith("\n") && previous?.role === "step" ? previous : undefined);
      // c8 takes all unmapped code on a line for whatever its first column maps to. It would then
      // count our branches as the user's, so a statement of ours never starts in that column.
      if (origin?.role === "step" && (text === "" || last.endsWith("\n"))) {
        text += " ";
        last = " ";
      }
      const generated = { start: text.length, end: text.length + next.length };
      if (origin) map.replacements.push({ role: origin.role, source: origin.source, generated });
    }
    text += next;
    last = next || last;
  }
  return { text, map };
}
