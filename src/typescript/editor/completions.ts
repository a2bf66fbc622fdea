// The completions that we add: names after `break` and `continue`, and clauses after a loop.
import { labelsAround, namesInReach, type Analysis, type Path } from "../../compiler/analyze";
import { analyzeHalfTyped, isOverLimit } from "../../text";
import { rangeOf, type Range } from "../../compiler/syntax";
import { possibleClauses } from "./clauses";
import { endsInClauseNames, endsInDeclaration } from "./declaring";
import type { EditorFile } from "./file";

const AFTER_JUMP = /\b(?:break|continue)[ \t]+([\p{ID_Continue}$]*)$/u;
/** The end of a loop, and as much of a clause's head as has been typed. */
const AFTER_LOOP = /[});](\s+)((?:if +(?:break +)?)?[\p{ID_Continue}$]*)$/u;
const REST_OF_WORD = /^[\p{ID_Continue}$]*/u;

/** How far before the cursor the head of a loop or a clause may begin. */
const REACH = 1000;

/**
 * Our completions at one cursor. The user may be typing a new name, so servers send these with no
 * commit characters: a space or a `;` must not accept one.
 */
interface Offer {
  kind: "label" | "keyword";
  names: string[];
  replaces: Range;
  /** Whether these are the only completions, so that TypeScript is not asked for its own. */
  isExclusive: boolean;
}

const blankedOut = (code: string, { start, end }: Range): string =>
  code.slice(0, start) + " ".repeat(end - start) + code.slice(end);

function jumpAt(
  start: number,
  code: string,
  fileName: string,
): { analysis: Analysis; path: Path } | undefined {
  const analysis = analyzeHalfTyped(code, fileName);
  const path = analysis?.jumps.find(({ path }) => path.node.start === start)?.path;
  return analysis && path && { analysis, path };
}

function namesForJump(
  code: string,
  fileName: string,
  jumpStart: number,
  replaces: Range,
): string[] | undefined {
  // The text after the cursor is either the rest of this jump (`break f| with 1`) or the next
  // statement (`break |f()`). Try both.
  const jump =
    jumpAt(jumpStart, blankedOut(code, replaces), fileName) ??
    jumpAt(jumpStart, `${code.slice(0, replaces.start)};${code.slice(replaces.start)}`, fileName);
  if (!jump) return undefined;
  const { analysis, path } = jump;
  const labels = [...labelsAround(path, analysis)];
  // `continue` takes only the label of a loop whose body it is in. In a clause, that loop has ended.
  const ids =
    path.node.type === "BreakStatement"
      ? [...namesInReach(path, analysis), ...labels]
      : labels.filter((id) =>
          analysis.loops.some(
            ({ labels, path: loop }) => labels.includes(id) && jumpStart < rangeOf(loop.node).end,
          ),
        );
  return [...new Set(ids.map(({ name }) => name))];
}

function clausesForLoop(
  code: string,
  fileName: string,
  loopEnd: number,
  replaces: Range,
): string[] | undefined {
  const analysis = analyzeHalfTyped(blankedOut(code, replaces), fileName);
  // Nested loops without braces can end at one offset. A clause belongs to the innermost.
  const loop = analysis?.loops.findLast(({ statement }) => statement.node.end === loopEnd);
  return analysis && loop && possibleClauses(loop, analysis);
}

/**
 * Keeps the heads that begin with the words already typed. If `as` or a comma follows the cursor,
 * each head loses its own `as value`.
 */
function headsThatFit(heads: string[], typed: string, after: string): string[] {
  const words = typed.replace(/\S*$/, "").replace(/ +/g, " ");
  const goesOn = /^[ \t]*(?:as\b|,)/.test(after);
  const short = heads.map((head) => (goesOn ? head.replace(/ as \w+$/, "") : head));
  return [...new Set(short)].filter((head) => head.startsWith(words));
}

/** `isPlain` means that the file has no new syntax yet. The user may be typing its first clause. */
function offerAt(
  code: string,
  fileName: string,
  offset: number,
  isPlain: boolean,
): Offer | undefined {
  const before = code.slice(Math.max(0, offset - REACH), offset);
  const wordAround = (typed: string = ""): Range => ({
    start: offset - typed.length,
    end: offset + (REST_OF_WORD.exec(code.slice(offset))?.[0].length ?? 0),
  });
  const nothing: Offer = { kind: "label", names: [], replaces: wordAround(), isExclusive: true };
  if (endsInDeclaration(before)) return nothing;
  const isInHead = endsInClauseNames(before);

  const jump = !isPlain && !isInHead && AFTER_JUMP.exec(before);
  if (jump) {
    const replaces = wordAround(jump[1]);
    const names = namesForJump(code, fileName, offset - jump[0].length, replaces);
    if (names) return { kind: "label", names, replaces, isExclusive: true };
  }

  // A plain file is offered clauses only at the end of a loop's last line, so that ordinary code
  // gets TypeScript's completions unchanged.
  const [match, space = "", typed = ""] = AFTER_LOOP.exec(before) ?? [];
  const isOnLastLine = !/[\r\n]/.test(space) && /^[ \t]*(?:[\r\n]|$)/.test(code.slice(offset));
  const replaces = wordAround(typed);
  const heads =
    match && (!isPlain || isOnLastLine)
      ? clausesForLoop(code, fileName, offset - match.length + 1, replaces)
      : undefined;
  const names = headsThatFit(heads ?? [], typed, code.slice(replaces.end));
  if (names.length > 0)
    return { kind: "keyword", names, replaces, isExclusive: isOnLastLine || isInHead };
  return isInHead ? nothing : undefined;
}

/** To save time, this parses only the function around the cursor, if that can be parsed alone. */
function offerInFile(file: EditorFile, offset: number): Offer | undefined {
  const { code, fileName } = file;
  const { head = "", start = 0, end = code.length } = file.bodyAt(offset) ?? {};
  const shift = start - head.length;
  const offer = offerAt(head + code.slice(start, end), fileName, offset - shift, false);
  if (!offer) return undefined;
  const { replaces } = offer;
  return { ...offer, replaces: { start: replaces.start + shift, end: replaces.end + shift } };
}

/**
 * Our completions at the cursor, and the offset at which to ask TypeScript for its own. Either can
 * be missing. `fileName` is undefined for a file that can have no clauses, such as a dependency.
 * `file` is undefined for a plain file.
 */
export function completionsAt(
  code: string,
  fileName: string | undefined,
  offset: number,
  file: EditorFile | undefined,
): { offer?: Offer; askAt?: number } {
  if (!fileName || isOverLimit(code)) return { askAt: offset };
  const offer = file ? offerInFile(file, offset) : offerAt(code, fileName, offset, true);
  return offer?.isExclusive ? { offer } : { offer, askAt: file ? file.toLowered(offset) : offset };
}
