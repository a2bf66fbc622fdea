// An editor needs a tree even for a half-typed file. We try small repairs until the file parses.
// A repair only blanks out text or appends some, so every offset stays the same.
import type { Parsed } from "../../compiler/parse";
import { forEachNode, rangeOf } from "../../compiler/syntax";
import { errorOffset, parseWith, type ParseAttempt } from "./parse-file";

const MAX_REPAIRS = 12;

function blank(code: string, start: number, end: number, what: RegExp = /\S/g): string {
  return code.slice(0, start) + code.slice(start, end).replace(what, " ") + code.slice(end);
}

function blankLineAt(code: string, offset: number): string[] {
  const start = code.lastIndexOf("\n", offset - 1) + 1;
  const end = offset + code.slice(offset).search(/\n|$/);
  return [blank(code, start, end, /[^\s{}]/g), blank(code, start, end)];
}

/** The texts to try after a syntax error at `offset`, from the smallest change to the largest. */
function* repairsAt(code: string, offset: number): Generator<string> {
  const previousEnd = code.slice(0, offset).trimEnd().length;
  const operator = /[-+*/%&|^<>=!?.,:]*$/.exec(
    code.slice(Math.max(0, previousEnd - 4), previousEnd),
  );
  yield blank(code, previousEnd - (operator?.[0].length ?? 0), previousEnd);
  if (offset >= code.length) yield* [`${code}\n}`, `${code}\n)`];
  yield blank(code, offset, offset + (/^\w+/.exec(code.slice(offset))?.[0].length ?? 1));
  yield* blankLineAt(code, Math.max(0, previousEnd - 1));
  yield* blankLineAt(code, offset);
}

export interface Repaired {
  parsed: Parsed & ParseAttempt;
  /** What was added at the end, such as a missing `}`. */
  appended: string;
}

/**
 * A repair blanks the dot of a half-typed `row.`. This makes the node `row` include the dot again,
 * so that the lowering moves the two together and the editor can still offer the members of `row`.
 */
function takeInBlankedDots({ file }: Parsed, original: string, repaired: string): void {
  forEachNode(file.program, (node) => {
    const { end } = rangeOf(node);
    const dot = repaired[end] === " " ? /^\??\./.exec(original.slice(end, end + 2)) : null;
    if (dot) node.end = end + dot[0].length;
  });
}

/**
 * Blanks the dot of `row.` at the end of the line above the error. The parser takes the first word of
 * the next line for a member's name, so the error's own position is not the place to repair.
 */
function withoutDanglingDot(code: string, offset: number): string {
  const previousEnd = code.slice(0, code.lastIndexOf("\n", offset - 1) + 1).trimEnd().length;
  const dot = /[\w$)\]](\??\.)$/.exec(code.slice(Math.max(0, previousEnd - 3), previousEnd))?.[1];
  return dot ? blank(code, previousEnd - dot.length, previousEnd) : code;
}

/** In each round, keeps the repair after which the parser gets furthest. */
export function parseRepaired(original: string, attempt: ParseAttempt): Repaired | undefined {
  const { options } = attempt;
  const parse = (code: string): ParseAttempt =>
    parseWith(code, { ...options, errorRecovery: true });
  let code = "error" in attempt ? withoutDanglingDot(original, errorOffset(attempt)) : original;
  let result = parse(code);
  for (let round = 0; "error" in result && round < MAX_REPAIRS; round++) {
    const stuck = code;
    for (const candidate of new Set(repairsAt(stuck, errorOffset(result)))) {
      const next = parse(candidate);
      if ("file" in next) {
        takeInBlankedDots(next, original, candidate);
        return { parsed: next, appended: candidate.slice(original.length) };
      }
      if (errorOffset(next) > errorOffset(result)) [code, result] = [candidate, next];
    }
    if (code === stuck) break;
  }
  if (!("file" in result)) return undefined;
  takeInBlankedDots(result, original, code);
  return { parsed: result, appended: "" };
}
