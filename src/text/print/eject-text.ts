import type * as t from "@babel/types";
import {
  analyze,
  boundaryOf,
  isExtended,
  stepsOut,
  type Analysis,
  type Path,
} from "../../compiler/analyze";
import { isParseError, type ParseError } from "../../compiler/errors";
import { isTypeScript } from "../../project/file-names";
import type { Preferences } from "../../compiler/lower";
import type { Parsed } from "../../compiler/parse";
import { mayHaveNewSyntax } from "../../compiler/scan";
import { countBelow } from "../../compiler/syntax";
import { applyEdits, type TextEdit } from "../meaning/edit-check";
import { examine, type Analyzed } from "../parsing/examine";
import { parseFile, parseWith } from "../parsing/parse-file";
import { asMistakes, PLAIN, type Reading } from "../reading";
import { lowerToText, type LoweredText } from "./lower-text";
import { outlineOf, type OutlineOptions } from "./outline";
import { PositionMap } from "./position-map";
import { editsToVar, hasLetOrConst } from "./vars";

export interface EjectOptions extends Pick<Preferences, "labels" | "choose" | "onLabels"> {
  /** A template, or another script of the page, can read what the top level declares. */
  isInPage?: boolean;
}

const ALWAYS_RUNS =
  /^(?:(?:Member|Call|Assignment)Expression|ExpressionStatement|VariableDeclarat\w+|Program)$/;

/**
 * Whether the file is sure to be a CommonJS module, because it always runs `require("…")`, `module.…` or
 * `exports.…`. A use behind a test does not count, since a script for browsers may have one too.
 */
function needsCommonJs({ names, scopes }: Analysis): boolean {
  const isUse = (name: string, path: Path): boolean => {
    const [first] = (path.parent?.node as Partial<t.CallExpression>).arguments ?? [];
    return (
      (name === "require"
        ? path.key === "callee" && first?.type === "StringLiteral"
        : path.key === "object") &&
      !scopes.resolve(name, path) &&
      [...stepsOut(path)].every(({ outer }) => ALWAYS_RUNS.test(outer.node.type))
    );
  };
  return ["require", "module", "exports"].some((name) =>
    names.get(name)?.some((path) => isUse(name, path)),
  );
}

/** Parses the ejected text, to be sure that it is valid and has no new syntax left. */
function parseResult(lowered: LoweredText, original: Analyzed, options?: OutlineOptions): Parsed {
  const { fileName, parsed } = original;
  const attempt = parseWith(outlineOf(lowered, parsed, options), parsed.options);
  if ("file" in attempt && attempt.findings.constructs.size === 0) return attempt;
  throw new Error(
    `Ejecting ${fileName} would not give valid code. That is a fault in babel-plugin-loop-clauses: please report it.`,
    { cause: "error" in attempt ? attempt.error : undefined },
  );
}

/** Applies edits that change only generated code, and moves the positions after them. */
function withEdits(lowered: LoweredText, edits: TextEdit[]): LoweredText {
  const ends = edits.map(({ end }) => end);
  let growth = 0;
  const growths = edits.map(({ start, end, text }) => (growth += text.length - (end - start)));
  const moved = (offset: number): number =>
    offset + (growths[countBelow(ends, offset + 1) - 1] ?? 0);
  const map = new PositionMap();
  for (const { source, generated, length } of lowered.map.spans)
    map.addCopy({ start: source, end: source + length }, moved(generated));
  for (const { generated, ...origin } of lowered.map.replacements)
    map.replacements.push({
      ...origin,
      generated: { start: moved(generated.start), end: moved(generated.end) },
    });
  return { ...lowered, text: applyEdits(lowered.text, edits), map };
}

function withVars(lowered: LoweredText, original: Analyzed, isGlobal: boolean): LoweredText {
  const { loops, retries, program } = original.analysis;
  // A `var` is visible in all of its function, so no part of that may be left out.
  const changed = [...loops.filter(isExtended).map(({ path }) => path), ...retries];
  const functions = new Set(changed.map((path) => boundaryOf(path).node));
  if (isGlobal) functions.delete(program);
  const result = parseResult(lowered, original, { kept: functions, keepsOffsets: true });
  const analysis = analyze(result, { wholeFile: true });
  const options = { isGlobal, isTypeScript: isTypeScript(original.fileName) };
  return withEdits(lowered, editsToVar(analysis, options));
}

/** A file that does not parse may have a clause after the syntax error, so eject cannot call it plain. */
function whyUnreadable(code: string, fileName: string): ParseError[] {
  const attempt = mayHaveNewSyntax(code, fileName) ? parseFile(code, fileName) : undefined;
  return attempt && "error" in attempt && isParseError(attempt.error) ? [attempt.error] : [];
}

export function ejectText(
  code: string,
  fileName: string,
  { isInPage, ...preferences }: EjectOptions = {},
): Reading<never> {
  const examined = examine(code, fileName, { wholeFile: true, topLevelIsShared: isInPage });
  if (!examined) return asMistakes(whyUnreadable(code, fileName)) ?? PLAIN;
  const { analyzed } = examined;
  // These are errors that Babel's parser recovered from. TypeScript accepts many of them, so they stop
  // only a JavaScript file.
  const doubts = isTypeScript(fileName) ? [] : (analyzed?.parsed.file.errors ?? []);
  const errors = [
    ...examined.errors,
    ...doubts.filter(({ reasonCode }) => reasonCode !== "UnsupportedParameterDecorator"),
  ];
  if (!analyzed || errors.length > 0) return asMistakes(errors) ?? PLAIN;

  const isModule =
    !isInPage && (/\.[cm][jt]s$/i.test(fileName) || needsCommonJs(analyzed.analysis));
  const usesVar = !hasLetOrConst(analyzed.analysis.program);
  let lowered = lowerToText(analyzed, { ...preferences, purpose: "eject", isModule });
  if (usesVar)
    lowered = withVars(lowered, analyzed, analyzed.analysis.topLevelIsShared && !isModule);
  parseResult(lowered, analyzed);
  return { kind: "lowered", facts: undefined as never, ...lowered };
}
