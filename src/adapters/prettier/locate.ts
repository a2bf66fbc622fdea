// Finds the new syntax in a file. Syntax errors in the rest of it are left to Prettier's parser.
import type { ParserOptions } from "prettier";
import { isOurError, type ParseError } from "../../compiler/errors";
import { sawNewSyntax } from "../../compiler/parse";
import { isTypeScript } from "../../project/file-names";
import { further, parseFile, skim, type ParseAttempt, type Position } from "../../text";
import { isTooLargeToParse, messageOf, readText } from "../../text/reader";
import { mayHaveDoubtfulEmpty, mayHaveNewSyntax } from "../../compiler/scan";
import { PlaceholderText } from "./placeholder-text";

export function toPrettierError(message: string, { line, column }: Position): SyntaxError {
  const start = { line: line + 1, column: column + 1 };
  return Object.assign(new SyntaxError(`${message} (${start.line}:${start.column})`), {
    loc: { start },
  });
}

function reject(error: ParseError): never {
  throw toPrettierError(messageOf(error), { line: error.loc.line - 1, column: error.loc.column });
}

/** Our parser picks a dialect by file name. Code in Markdown has none, so these names are made up. */
function namesFor({ parser, filepath = "" }: ParserOptions): string[] {
  if (parser !== "typescript" && parser !== "babel-ts") return ["code.js"];
  return isTypeScript(filepath) ? [filepath] : ["code.tsx", "code.ts"];
}

/** Such a file goes to Prettier's parser as it is, and the user is warned. */
const isTooLarge = (code: string, { filepath = "The code" }: ParserOptions): boolean =>
  isTooLargeToParse(filepath, code);

/** Rejects `empty` with its brace on the next line. Prettier would print `empty;` and hide the mistake. */
export function rejectDoubtfulEmpty(code: string, options: ParserOptions): void {
  if (!mayHaveDoubtfulEmpty(code) || isTooLarge(code, options)) return;
  const reading = readText(namesFor(options)[0] as string, code, { purpose: "check" });
  if (reading.kind !== "mistakes") return;
  const error = reading.mistakes.find(({ reasonCode }) => reasonCode === "EmptyBraceOnNextLine");
  if (error) reject(error);
}

export interface Located {
  placeholders: PlaceholderText;
  /** The whole file's parse, for the check of meaning. Missing if the file has syntax that Babel does not know. */
  attempt: ParseAttempt | undefined;
}

/** Returns `undefined` for a plain file. */
export function locate(code: string, options: ParserOptions): Located | undefined {
  if (!mayHaveNewSyntax(code) || isTooLarge(code, options)) return undefined;
  const attempt = namesFor(options)
    .map((name) => parseFile(code, name, { asksBabel: false }))
    .reduce(further);
  const found = "file" in attempt || isOurError(attempt.error) ? attempt : skim(code, attempt);
  if (!sawNewSyntax(found.findings)) return undefined;
  if ("error" in found) return reject(("error" in attempt ? attempt : found).error as ParseError);
  const mistake = found.file.errors?.find(isOurError);
  if (mistake) reject(mistake);
  return {
    placeholders: new PlaceholderText(code, found.file),
    attempt: found === attempt ? attempt : undefined,
  };
}
