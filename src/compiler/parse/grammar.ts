import type { ParseError } from "../errors";
import type { HostParser } from "./host";

/** What one parse learns besides its tree. It is keyed by offset, so it survives backtracking. */
export interface Findings {
  /** Where a clause, a loop object or a new kind of jump begins, or an attempt at one. */
  constructs: Set<number>;
  /** Jumps that the host cannot resolve. In a file without constructs they are plain mistakes. */
  openJumps: Set<number>;
  /** The first of our errors that was thrown; TypeScript and Flow may swallow it to try again. */
  firstError?: ParseError;
  /** Where `empty` follows a loop with its `{` on a later line. Only scope can tell what it is. */
  doubtfulEmpty: Set<number>;
}

export const sawNewSyntax = ({ constructs, openJumps }: Findings): boolean =>
  constructs.size + openJumps.size > 0;

/** Whether only the analysis can tell that the file is right. */
export const needsAnalysis = (findings: Findings): boolean =>
  sawNewSyntax(findings) || findings.doubtfulEmpty.size > 0;

/** The parser as our grammar rules see it. */
export interface Parser extends HostParser {
  findings: Findings;
  /** An `else` here would, in plain JavaScript, go to an `if` that is still open. */
  ifAwaitsElse: boolean;
  /** Where the token after the last loop, or after its last clause, starts. */
  afterLoop: number;
  /** Where the token after the last loop head, or after a loop's `else`, starts. */
  afterHead: number;
  /** How many clauses are open around the current token. */
  clauseDepth: number;
  fail(error: ParseError): never;
  /** Like `fail`, but carries on under `errorRecovery`. */
  recover(error: ParseError): void;
}
