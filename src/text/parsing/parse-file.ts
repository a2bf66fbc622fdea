// Parsing for tools that have a file name, and perhaps no Babel config.
import { isOurError } from "../../compiler/errors";
import { parse, type Host, type ParseResult, type ParserOptions } from "../../compiler/parse";
import { dialectsOf } from "./dialects";
import { babelParser, configuredSyntax } from "./installed-babel";

/** We must not refuse a file that its host accepts, such as CommonJS with a top-level `return`. */
const LENIENT: ParserOptions = {
  sourceType: "unambiguous",
  allowImportExportEverywhere: true,
  allowNewTargetOutsideFunction: true,
  allowReturnOutsideFunction: true,
  allowSuperOutsideMethod: true,
  allowUndeclaredExports: true,
  createParenthesizedExpressions: true,
  attachComment: false,
};

/**
 * Errors that we never pass over. After them Babel's parser recovers, but either its tree is wrong,
 * or the lowered code would no longer have the error, and so the host would not report it.
 */
const SPOILS_TREE =
  /^(?:MissingSemicolon|UnexpectedKeyword|IllegalBreakContinue|LabelRedeclaration|UnexpectedLexicalDeclaration|ForInOfLoopInitializer|InvalidLhs|\w+InSingleStatementContext|(?:Strict|Sloppy)Function\w*)$/;

/** `file.errors` lists the errors that were passed over. The host finds them in the lowered text. */
export type ParseAttempt = ParseResult & { options: ParserOptions };

const hostOf = ({ sourceFilename }: ParserOptions): Host =>
  babelParser(sourceFilename as string | undefined);

export function parseWith(code: string, options: ParserOptions): ParseAttempt {
  return { ...parse(hostOf(options), code, options), options };
}

export const errorOffset = ({ error }: { error: unknown }): number =>
  (error as { pos?: number }).pos ?? 0;

/** Returns the attempt that got further into the text. In a tie, that is the first. */
export function further(first: ParseAttempt, second: ParseAttempt): ParseAttempt {
  if ("file" in first) return first;
  return "file" in second || errorOffset(second) > errorOffset(first) ? second : first;
}

/** Parses again, passing over errors that leave the tree sound, such as a variable declared twice. */
function recover(code: string, { options }: ParseAttempt): ParseAttempt {
  const attempt = parseWith(code, { ...options, errorRecovery: true });
  const errors = "file" in attempt ? attempt.file.errors : undefined;
  const error = errors?.find((error) => isOurError(error) || SPOILS_TREE.test(error.reasonCode));
  return error ? { error, findings: attempt.findings, options } : attempt;
}

export function parseFile(
  code: string,
  fileName: string,
  { asksBabel = true }: { asksBabel?: boolean } = {},
): ParseAttempt {
  const parseAs = (plugins: unknown[]): ParseAttempt =>
    parseWith(code, { ...LENIENT, sourceFilename: fileName, plugins });
  const failed: ParseAttempt[] = [];
  for (const plugins of dialectsOf(code, fileName, babelParser(fileName).version)) {
    const attempt = parseAs(plugins);
    if ("file" in attempt) return attempt;
    failed.push(attempt);
  }
  let best = failed.reduce(further);
  if ("error" in best && isOurError(best.error)) return best;
  const configured = asksBabel ? configuredSyntax(fileName) : [];
  if (configured.length > 0) best = further(best, parseAs(configured));
  return "file" in best ? best : further(best, recover(code, best));
}

/** Finds the new syntax in a file that could not be read. */
export function skim(code: string, { options }: ParseAttempt): ParseAttempt {
  return {
    ...parse(hostOf(options), code, { ...options, errorRecovery: true }, { skims: true }),
    options,
  };
}
