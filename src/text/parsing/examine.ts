// Whether a file has new syntax, and what is wrong with it.
import { analyze, type Analysis, type AnalyzeOptions } from "../../compiler/analyze";
import { isParseError, type ParseError } from "../../compiler/errors";
import { sawNewSyntax, type Findings, type Parsed } from "../../compiler/parse";
import { mayHaveNewSyntax } from "../../compiler/scan";
import { parseFile, skim, type ParseAttempt } from "./parse-file";
import { parseRepaired } from "./repair";

/** A file with new syntax, ready to be lowered. */
export interface Analyzed {
  code: string;
  fileName: string;
  parsed: Parsed & ParseAttempt;
  analysis: Analysis;
  /** The text does not parse, and the tree is that of a repaired version. */
  isRepaired?: true;
}

interface Examined {
  errors: ParseError[];
  /** Missing if the file could not be parsed. */
  analyzed?: Analyzed;
}

export interface ExamineOptions extends AnalyzeOptions {
  /** In a file with no other new syntax, `break nowhere` is plain code's mistake, and not ours. */
  leavesLabelsToHost?: boolean;
}

function examineAttempt(
  code: string,
  fileName: string,
  parsed: ParseAttempt,
  options: ExamineOptions,
): Examined | undefined {
  const isOurs = (findings: Findings): boolean =>
    options.leavesLabelsToHost ? findings.constructs.size > 0 : sawNewSyntax(findings);
  if ("error" in parsed) {
    if (!isParseError(parsed.error)) throw parsed.error;
    return isOurs(parsed.findings) || skim(code, parsed).findings.constructs.size > 0
      ? { errors: [parsed.error] }
      : undefined;
  }
  const { findings } = parsed;
  if (!isOurs(findings) && findings.doubtfulEmpty.size === 0) return undefined;
  const analysis = analyze(parsed, options);
  const { errors } = analysis;
  const isExtended =
    isOurs(findings) || errors.some(({ reasonCode }) => reasonCode === "EmptyBraceOnNextLine");
  return isExtended ? { errors, analyzed: { code, fileName, parsed, analysis } } : undefined;
}

/** Returns nothing for a file without new syntax, even if it has a syntax error. */
export function examine(
  code: string,
  fileName: string,
  options: ExamineOptions = {},
): Examined | undefined {
  return mayHaveNewSyntax(code, fileName)
    ? examineAttempt(code, fileName, parseFile(code, fileName), options)
    : undefined;
}

/**
 * As `examine`, but a file that does not parse is repaired. An editor's TypeScript reads on past a
 * syntax error, so it would report every later clause as another error unless those are lowered.
 */
export function examineHalfTyped(code: string, fileName: string): Examined | undefined {
  if (!mayHaveNewSyntax(code, fileName)) return undefined;
  const attempt = parseFile(code, fileName);
  const examined = examineAttempt(code, fileName, attempt, { leavesLabelsToHost: true });
  const repaired = examined && !examined.analyzed && parseRepaired(code, attempt);
  if (!repaired) return examined;
  const { parsed, appended } = repaired;
  return {
    errors: examined.errors,
    analyzed: {
      code: code + appended,
      fileName,
      parsed,
      analysis: analyze(parsed),
      isRepaired: true,
    },
  };
}

/** Analyses every loop of a file, also in a plain one. An editor needs that to offer a first clause. */
export function analyzeHalfTyped(code: string, fileName: string): Analysis | undefined {
  const attempt = parseFile(code, fileName, { asksBabel: false });
  const parsed = "file" in attempt ? attempt : parseRepaired(code, attempt)?.parsed;
  return parsed && analyze(parsed, { wholeFile: true });
}
