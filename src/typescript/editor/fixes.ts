// Quick fixes for a `break` or `continue` with an unknown name: correct the name, or add a clause.
import { distance } from "fastest-levenshtein";
import {
  labelsAround,
  namesInReach,
  type Analysis,
  type JumpInfo,
  type LoopInfo,
} from "../../compiler/analyze";
import { analyzeHalfTyped, applyEdits, isOverLimit, SourceText, type TextEdit } from "../../text";
import { rangeOf, type Range } from "../../compiler/syntax";
import { SYNTAX_ERROR_CODE } from "../diagnostics";
import { hasUnknownName, headFor, loopsAround, unknownBreaksIn } from "./clauses";

/** In a file with no clause yet, TypeScript reports `break found` itself, as error 1107 or 1116. */
export const FIXABLE_CODES = [SYNTAX_ERROR_CODE, 1107, 1116];

interface Fix {
  description: string;
  edit: TextEdit;
}

/** At most one fix: the name in reach that is spelt most like the jump's. */
function respellings({ path, label }: JumpInfo, analysis: Analysis): Fix[] {
  if (!label) return [];
  const names = new Set(
    [...namesInReach(path, analysis), ...labelsAround(path, analysis)].map(({ name }) => name),
  );
  return [...names]
    .sort((a, b) => distance(a, label.name) - distance(b, label.name))
    .slice(0, 1)
    .map((text) => ({
      description: `Change '${label.name}' to '${text}'`,
      edit: { ...rangeOf(label), text },
    }));
}

function addClause(head: string, { path, clauses, elseClause }: LoopInfo, source: SourceText): Fix {
  const { start } = rangeOf(path.node);
  const { end } = rangeOf(clauses.findLast((clause) => clause !== elseClause) ?? path.node);
  const newLine = source.lineEnd + source.indentAt(start);
  const text = `${source.code[end - 1] === "}" ? " " : newLine}${head} {${newLine}}`;
  return {
    description: `Add '${head}' to the loop on line ${path.node.loc?.start.line}`,
    edit: { start: end, end, text },
  };
}

/** The fixes for the diagnostics with these codes, in a range of the user's text. */
export function fixesAt(
  code: string,
  fileName: string | undefined,
  { start, end }: Range,
  errorCodes: readonly number[],
): Fix[] {
  const isFixable = errorCodes.some((errorCode) => FIXABLE_CODES.includes(errorCode));
  if (!fileName || !isFixable || isOverLimit(code)) return [];
  const analysis = analyzeHalfTyped(code, fileName);
  const jump = analysis?.jumps.find(
    ({ path, target }) =>
      !target && rangeOf(path.node).start <= end && start < rangeOf(path.node).end,
  );
  if (!analysis || !jump?.label) return [];
  const { name } = jump.label;
  const source = new SourceText(code, analysis);
  const clauses = (hasUnknownName(jump) ? loopsAround(jump, analysis) : []).map((loop) => {
    const same = unknownBreaksIn(loop, analysis).filter(({ label }) => label?.name === name);
    return addClause(headFor(same), loop, source);
  });
  // Offer only a fix that removes an error. Where loops have no braces, an added clause can land on
  // an inner loop, or take the `else` of an `if`.
  const mends = ({ edit }: Fix): boolean =>
    (analyzeHalfTyped(applyEdits(code, [edit]), fileName)?.errors.length ?? Infinity) <
    analysis.errors.length;
  return [...respellings(jump, analysis), ...clauses].filter(mends);
}
