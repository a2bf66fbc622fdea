// Whether a file has new syntax, and what is wrong with it.
import { analyze, type Analysis, type AnalyzeOptions } from "../analyze";
import { isParseError, type ParseError } from "../errors";
import type { Parsed } from "../parse";
import { mayHaveNewSyntax, read } from "./read";
import { readRepaired } from "./repair";

/** A file with new syntax, ready to be lowered. */
export interface Analyzed {
  code: string;
  fileName: string;
  parsed: Parsed;
  analysis: Analysis;
}

export interface Examined {
  errors: ParseError[];
  /** When false, any error is in plain code, and a tool's own parser can explain it. */
  hasNewSyntax: boolean;
  /** Missing for plain code, and where there is no tree. */
  analyzed?: Analyzed;
}

export function examine(code: string, fileName: string, options?: AnalyzeOptions): Examined {
  const parsed = read(code, fileName);
  const { sawNewSyntax, doubtfulEmpty } = parsed.findings;
  if ("error" in parsed) {
    if (!isParseError(parsed.error)) throw parsed.error;
    return { errors: [parsed.error], hasNewSyntax: sawNewSyntax };
  }
  const analysis = sawNewSyntax || doubtfulEmpty.size > 0 ? analyze(parsed, options) : undefined;
  if (!analysis || (!sawNewSyntax && analysis.errors.length === 0))
    return { errors: [], hasNewSyntax: false };
  return {
    errors: analysis.errors,
    hasNewSyntax: true,
    analyzed: { code, fileName, parsed, analysis },
  };
}

/** For tools that stop at the first mistake. Nothing for a file that they can read alone. */
export function examineIfExtended(code: string, fileName: string): Examined | undefined {
  const examined = mayHaveNewSyntax(code) ? examine(code, fileName) : undefined;
  return examined?.hasNewSyntax ? examined : undefined;
}

/** For tools that read on past a mistake, and would then stumble over the clauses behind it. */
export function examineHalfTyped(code: string, fileName: string): Examined | undefined {
  if (!mayHaveNewSyntax(code)) return undefined;
  const examined = examine(code, fileName, { offerVariables: "used" });
  const { errors, analyzed, hasNewSyntax } = examined;
  const repaired = analyzed || errors.length === 0 ? undefined : readRepaired(code, fileName);
  if (!repaired?.parsed.findings.sawNewSyntax) return hasNewSyntax ? examined : undefined;
  const { parsed, appended } = repaired;
  const analysis = analyze(parsed, { offerVariables: "all" });
  return {
    errors,
    hasNewSyntax: true,
    analyzed: { code: code + appended, fileName, parsed, analysis },
  };
}
