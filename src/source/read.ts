// Parsing for tools that have a file name but no Babel config.
import { createRequire } from "node:module";
import { parse, type Host, type ParseResult, type ParserOptions } from "../parse";
import { resolvePeer } from "../peers";

export const SOURCE_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/;

/** Dependencies and declaration files have no clauses, and are too many to read for nothing. */
export const isProjectSource = (fileName: string): boolean =>
  SOURCE_FILE.test(fileName) && !/\/node_modules\/|\.d\.[cm]?ts$/.test(fileName);

export const isTypeScript = (fileName: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(fileName);

/** New syntax, right or wrong, needs one of these words. A false alarm only costs time. */
export const mayHaveNewSyntax = (code: string): boolean =>
  /\b(?:for|while|break|continue|empty)\b/.test(code);

let host: Host | undefined;

/** The parser of the user's Babel, without the rest of Babel. */
function loadHost(): Host {
  const requireFromCore = createRequire(resolvePeer("@babel/core", "/package.json"));
  return {
    parse: (requireFromCore("@babel/parser") as Pick<Host, "parse">).parse,
    version: (requireFromCore("./package.json") as Pick<Host, "version">).version,
  };
}

function optionsFor(fileName: string, decorators: string): ParserOptions {
  const types = isTypeScript(fileName)
    ? ["typescript", { dts: /\.d\.(?:[^./\\]+\.)?[cm]?ts$/.test(fileName) }]
    : ["flow", { enums: true }];
  return {
    sourceType: "unambiguous",
    allowReturnOutsideFunction: true,
    allowUndeclaredExports: true,
    createParenthesizedExpressions: true,
    attachComment: false,
    plugins: [
      types,
      ...(/\.[cm]?ts$/.test(fileName) ? [] : ["jsx"]),
      decorators,
      "decoratorAutoAccessors",
      "deferredImportEvaluation",
      "explicitResourceManagement",
      "importAttributes",
      "sourcePhaseImports",
    ],
  };
}

export const errorOffset = ({ error }: { error: unknown }): number =>
  (error as { pos?: number }).pos ?? 0;

/** Of two attempts to parse one text, the one that got further; the first, if neither did. */
export function further(first: ParseResult, second: ParseResult): ParseResult {
  if ("file" in first) return first;
  return "file" in second || errorOffset(second) > errorOffset(first) ? second : first;
}

export function read(code: string, fileName: string, extra: ParserOptions = {}): ParseResult {
  const parseWith = (decorators: string): ParseResult =>
    parse((host ??= loadHost()), code, { ...optionsFor(fileName, decorators), ...extra });
  const legacy = parseWith("decorators-legacy");
  if ("file" in legacy || !code.includes("@")) return legacy;
  // Each kind of decorator allows something that the other refuses.
  return further(legacy, parseWith("decorators"));
}
