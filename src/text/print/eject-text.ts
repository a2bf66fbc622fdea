import type * as t from "@babel/types";
import { stepsOut, type Analysis, type Path } from "../../compiler/analyze";
import { isParseError, type ParseError } from "../../compiler/errors";
import { isTypeScript } from "../../project/file-names";
import type { Preferences } from "../../compiler/lower";
import { mayHaveNewSyntax } from "../../compiler/scan";
import { examine, type Analyzed } from "../parsing/examine";
import { parseFile, parseWith } from "../parsing/parse-file";
import { asMistakes, PLAIN, type Reading } from "../reading";
import { lowerToText } from "./lower-text";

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

function checkIsPlain(text: string, { fileName, parsed }: Analyzed): void {
  const attempt = parseWith(text, parsed.options);
  const problem = "error" in attempt ? attempt.error : undefined;
  if (!problem && attempt.findings.constructs.size === 0) return;
  throw new Error(
    `Ejecting ${fileName} would not give valid code. That is a fault in babel-plugin-loop-clauses: please report it.`,
    { cause: problem },
  );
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
  const lowered = lowerToText(analyzed, { ...preferences, purpose: "read", isModule });
  checkIsPlain(lowered.text, analyzed);
  return { kind: "lowered", facts: undefined as never, ...lowered };
}
