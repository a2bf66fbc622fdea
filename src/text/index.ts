// The text form of the lowering: the user's own text, changed only where the new syntax stands.
import { analyze } from "../analyze";
import type { Analysis } from "../analyze/model";
import { isParseError, type ParseError } from "../errors";
import { lower, type Edits, type Purpose, type Typing } from "../lower";
import type { Parsed } from "../parse";
import { rangeOf, type Range } from "../syntax/nodes";
import { restoreGaps } from "./gaps";
import { join } from "./join";
import type { PositionMap } from "./position-map";
import { print } from "./print";
import { isTypeScript, mayHaveNewSyntax, read } from "./read";
import { Source } from "./source";

export interface LoweredText {
  text: string;
  map: PositionMap;
  /** The statements of the source that were rewritten. */
  rewritten: Range[];
  generatedNames: ReadonlySet<string>;
}

export interface Reading {
  /** Missing for a file without new syntax, and for one with errors. */
  analyzed?: { parsed: Parsed; analysis: Analysis };
  errors: ParseError[];
  /** When false, any error is in plain code, and the tool's own parser can explain it. */
  hasNewSyntax: boolean;
}

export function readAndAnalyze(code: string, fileName: string, offerVariables?: "used"): Reading {
  if (!mayHaveNewSyntax(code)) return { errors: [], hasNewSyntax: false };
  const parsed = read(code, fileName);
  const { sawNewSyntax, doubtfulEmpty } = parsed.findings;
  if ("error" in parsed) {
    if (!isParseError(parsed.error)) throw parsed.error;
    return { errors: [parsed.error], hasNewSyntax: sawNewSyntax };
  }
  if (!sawNewSyntax && doubtfulEmpty.size === 0) return { errors: [], hasNewSyntax: false };
  const analysis = analyze(parsed, { offerVariables });
  const { errors } = analysis;
  if (errors.length > 0) return { errors, hasNewSyntax: true };
  return {
    analyzed: sawNewSyntax ? { parsed, analysis } : undefined,
    errors,
    hasNewSyntax: sawNewSyntax,
  };
}

function typingFor(fileName: string, purpose: Purpose): Typing {
  if (purpose === "run") return "none";
  return isTypeScript(fileName) ? "typescript" : purpose === "check" ? "jsdoc" : "none";
}

/** Consumes the analysed tree. For `check`, each of the user's lines keeps its number. */
export function printLowered(
  code: string,
  fileName: string,
  { parsed, analysis }: NonNullable<Reading["analyzed"]>,
  purpose: Purpose,
): LoweredText {
  const source = new Source(code, parsed.file);
  const edits: Edits = { slots: new Map(), unbraced: new Set(), origins: new Map() };
  const typing = typingFor(fileName, purpose);
  const { changed, generatedNames, helpers } = lower(analysis, { purpose, typing, edits });

  const keepsLines = purpose === "check";
  const printed = print(analysis.program, source, edits, { keepsLines, jsdoc: typing === "jsdoc" });
  const { text, map } = join(restoreGaps(printed, source, keepsLines), source, keepsLines);
  const appendix =
    (/[\r\n]$/.test(code) || helpers.length === 0 ? "" : "\n") +
    helpers.map((helper) => `\n${helper}\n`).join("");
  return {
    text: text + appendix.replaceAll("\n", source.lineEnd).replaceAll("  ", source.indentUnit),
    map,
    rewritten: changed.map(({ node }) => rangeOf(node)),
    generatedNames,
  };
}

export interface TextResult extends Omit<Reading, "analyzed"> {
  /** Missing for a file without new syntax, and for one with errors. */
  lowered?: LoweredText;
}

export function lowerText(code: string, fileName: string, purpose: Purpose): TextResult {
  const { analyzed, ...rest } = readAndAnalyze(code, fileName);
  return { ...rest, lowered: analyzed && printLowered(code, fileName, analyzed, purpose) };
}

/** The sentence alone, for tools that show the position in their own way. */
export const messageOf = ({ message }: ParseError): string => message.replace(/ \(\d+:\d+\)$/, "");

/** The word that an error points at. */
export function rangeOfError({ pos }: ParseError, code: string): Range {
  const word = /^(?:[\p{ID_Continue}$]+|\S)?/u.exec(code.slice(pos, pos + 100))?.[0] ?? "";
  return { start: pos, end: pos + word.length };
}
