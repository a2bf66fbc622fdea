// Parsing for tools that have a file name, and perhaps no Babel config.
import { isOurError } from "../../compiler/errors";
import { parse, type Host, type ParseResult, type ParserOptions } from "../../compiler/parse";
import { dialectsOf } from "./dialects";
import { babelParser, configuredSyntax } from "./installed-babel";

/** Whether the file may do these things is for its host to say. */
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

/** The parser goes on after these, but with a tree that is wrong, or whose lowering would hide them. */
const SPOILS_TREE =
  /^(?:MissingSemicolon|UnexpectedKeyword|IllegalBreakContinue|LabelRedeclaration|UnexpectedLexicalDeclaration|ForInOfLoopInitializer|InvalidLhs|\w+InSingleStatementContext|(?:Strict|Sloppy)Function\w*)$/;

/** A file's `errors` are those that its lowered form will have too. */
export type Reading = ParseResult & { options: ParserOptions };

const hostOf = ({ sourceFilename }: ParserOptions): Host =>
  babelParser(sourceFilename as string | undefined);

export function readWith(code: string, options: ParserOptions): Reading {
  return { ...parse(hostOf(options), code, options), options };
}

export const errorOffset = ({ error }: { error: unknown }): number =>
  (error as { pos?: number }).pos ?? 0;

/** Of two attempts to parse one text, the one that got further; the first, if neither did. */
export function further(first: Reading, second: Reading): Reading {
  if ("file" in first) return first;
  return "file" in second || errorOffset(second) > errorOffset(first) ? second : first;
}

/** Passes over what only a checker minds, such as a variable declared twice. */
function recover(code: string, { options }: Reading): Reading {
  const reading = readWith(code, { ...options, errorRecovery: true });
  const errors = "file" in reading ? reading.file.errors : undefined;
  const error = errors?.find((error) => isOurError(error) || SPOILS_TREE.test(error.reasonCode));
  return error ? { error, findings: reading.findings, options } : reading;
}

export function read(
  code: string,
  fileName: string,
  { asksBabel = true }: { asksBabel?: boolean } = {},
): Reading {
  const readAs = (plugins: unknown[]): Reading =>
    readWith(code, { ...LENIENT, sourceFilename: fileName, plugins });
  const failed: Reading[] = [];
  for (const plugins of dialectsOf(code, fileName, babelParser(fileName).version)) {
    const reading = readAs(plugins);
    if ("file" in reading) return reading;
    failed.push(reading);
  }
  let best = failed.reduce(further);
  if ("error" in best && isOurError(best.error)) return best;
  const configured = asksBabel ? configuredSyntax(fileName) : [];
  if (configured.length > 0) best = further(best, readAs(configured));
  return "file" in best ? best : further(best, recover(code, best));
}

/** Finds the new syntax in a file that could not be read. */
export function skim(code: string, { options }: Reading): Reading {
  return {
    ...parse(hostOf(options), code, { ...options, errorRecovery: true }, { skims: true }),
    options,
  };
}
