// Our rules read the user's own text and tree. ESLint has only the lowered form of a file with clauses.
import type { Rule } from "eslint";
import { analyze, type Analysis, type LoopInfo } from "../../../compiler/analyze";
import { contains, rangeOf } from "../../../compiler/syntax";
import { applyEdits, parseFile, parseWith, SourceText, type ParseAttempt } from "../../../text";
import { findFlagTest } from "./flag-tests";
import type { Finding, RuleFile, Suggestion } from "./model";
import { findNeedlessElse } from "./no-else-without-break";
import { findOuterContinue } from "./outer-continues";
import { canBeBraced } from "./text";

export interface Report extends Omit<Finding, "suggestions"> {
  fixes: { messageId: string; fix: Rule.Fix }[];
}

const FINDERS = {
  "no-else-without-break": findNeedlessElse,
  "prefer-clause": (loop: LoopInfo, file: RuleFile): Finding[] =>
    loop.clauses.length === 0 && canBeBraced(loop.path.node.body)
      ? [...findFlagTest(loop, file), ...findOuterContinue(loop, file)]
      : [],
};

export type RuleName = keyof typeof FINDERS;

function analyzeIfRight(attempt: ParseAttempt): Analysis | undefined {
  const analysis = "file" in attempt ? analyze(attempt, { wholeFile: true }) : undefined;
  return analysis?.errors.length === 0 ? analysis : undefined;
}

function readFile(
  code: string,
  { filename, languageOptions }: Rule.RuleContext,
): RuleFile | undefined {
  const attempt = parseFile(code, filename);
  const analysis = analyzeIfRight(attempt);
  if (!analysis) return undefined;
  return {
    source: new SourceText(code, analysis, true),
    analysis,
    isGlobal: languageOptions.sourceType === "script",
    edited(edits) {
      const after = analyzeIfRight(parseWith(applyEdits(code, edits), attempt.options));
      return after?.comments.length === analysis.comments.length ? after : undefined;
    },
  };
}

function asOneFix({ edits, concerns = [] }: Suggestion, code: string): Rule.Fix {
  const ranges = [...edits, ...concerns];
  const start = Math.min(...ranges.map((range) => range.start));
  const end = Math.max(...ranges.map((range) => range.end));
  return { range: [start, end], text: applyEdits(code, edits, { start, end }) };
}

/**
 * A comment such as `eslint-disable-next-line` is about one line of code. If a fix changes or splits that
 * line, the comment may no longer reach the code that it was written for.
 */
function disturbsDirective({ range: [start, end], text }: Rule.Fix, source: SourceText): boolean {
  const lines = { start: source.lineAt(start).start, end: source.lineAt(end).end };
  const fixed = source.code.slice(lines.start, start) + text + source.code.slice(end, lines.end);
  return source.comments.map(rangeOf).some((comment) => {
    if (!source.hasCommentForTool(comment)) return false;
    const isAbove = source.startsLine(comment.start);
    const line = source.lineAt(isAbove ? source.startOfCodeAfter(comment.end) : comment.start);
    return contains(lines, line) && !fixed.includes(source.textOf(line).trim());
  });
}

export function reportsOf(rule: RuleName, code: string, context: Rule.RuleContext): Report[] {
  const file = readFile(code, context);
  if (!file) return [];
  const findings = file.analysis.loops.flatMap((loop) => FINDERS[rule](loop, file));
  return findings.map(({ suggestions, ...finding }) => {
    const fixes = suggestions.map((found) => ({
      messageId: found.messageId,
      fix: asOneFix(found, code),
    }));
    const isRisky = fixes.some(({ fix }) => disturbsDirective(fix, file.source));
    return { ...finding, fixes, ...(isRisky && { onlySuggests: true }) };
  });
}
