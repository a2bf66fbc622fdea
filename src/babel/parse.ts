// Chooses a parser for each file. Plain files go to Babel's stock parser, so that a project without
// clauses never loads the extended parser or the rest of the compiler.
import { isOurError } from "../compiler/errors";
import type { Host, ParsedFile, ParseResult, ParserOptions } from "../compiler/parse";
import { mayHaveDoubtfulEmpty, mayHaveNewSyntax } from "../compiler/scan";
import type { Config } from "./array-assumption";
import type { OtherParser } from "./other-parsers";
import { askForMoreIfUnfinished } from "./repl";

export interface Situation {
  isRepl: boolean;
  config: Config;
  otherParsers: OtherParser[];
}

/* eslint-disable @typescript-eslint/no-require-imports -- most files need none of these */
const loadParser = (): typeof import("../compiler/parse") =>
  require("../compiler/parse") as typeof import("../compiler/parse");
const loadCompiler = (): typeof import("./compile") =>
  require("./compile") as typeof import("./compile");
const loadTakeOver = (): typeof import("./take-over") =>
  require("./take-over") as typeof import("./take-over");
/* eslint-enable @typescript-eslint/no-require-imports */

/**
 * A file with fewer characters skips the scan and is tried on the stock parser first. Parsing it twice
 * costs less than loading the extended parser after a false alarm from the scan.
 */
const SMALL_FILE = 2000;

function parseWithStock(host: Host, code: string, options: ParserOptions): ParsedFile | undefined {
  try {
    const file = host.parse(code, options);
    return file.errors?.length ? undefined : file;
  } catch {
    // The file goes to the extended parser next, which reports the error if it is a real one.
    return undefined;
  }
}

function parseWithOurs(host: Host, code: string, options: ParserOptions): ParseResult | ParsedFile {
  try {
    const parsed = loadParser().parse(host, code, options);
    // The extended parser needs more stack, so deeply nested plain code may fit only the stock parser.
    return (
      ("error" in parsed &&
        isOurError(parsed.error) &&
        parsed.findings.constructs.size === 0 &&
        parseWithStock(host, code, options)) ||
      parsed
    );
  } catch (error) {
    // This version of Babel's parser cannot be extended. Plain files must still compile.
    const file = parseWithStock(host, code, options);
    if (file) return file;
    throw error;
  }
}

/** Returns nothing for a plain file that another plugin has parsed: Babel accepts only one tree. */
export function parseForBabel(
  host: Host,
  code: string,
  options: ParserOptions,
  { isRepl, config, otherParsers }: Situation,
): ParsedFile | undefined {
  const isSuspect = (): boolean =>
    mayHaveNewSyntax(code, options.sourceFileName as string | undefined);

  let otherTree: ParsedFile | undefined;
  for (const other of otherParsers) {
    const { tree, error } = other.answer(code, options, host.parse);
    otherTree ??= tree;
    if (!error) continue;
    const parsed = isSuspect() && loadTakeOver().takeOver(other, host, code, options);
    if (!parsed) throw error;
    loadCompiler().compile(code, { ...options, errorRecovery: false }, parsed, { isRepl, config });
    return parsed.file;
  }
  if (otherTree && !isSuspect()) return undefined;

  const triesStock = code.length < SMALL_FILE ? !mayHaveDoubtfulEmpty(code) : !isSuspect();
  const parsed =
    (triesStock && parseWithStock(host, code, options)) || parseWithOurs(host, code, options);
  if (!("findings" in parsed)) return otherTree ? undefined : parsed;

  const { sawNewSyntax, needsAnalysis } = loadParser();
  const leaveToOtherParser = otherTree && !sawNewSyntax(parsed.findings);
  if ("error" in parsed) {
    // Syntax that only the other parser knows can look like a misspelt clause. The test is for a real
    // tree because @babel/eslint-parser has a `parserOverride` that returns the options instead.
    if (leaveToOtherParser || otherTree?.type === "File") return undefined;
    throw isRepl ? askForMoreIfUnfinished(parsed.error, code) : parsed.error;
  }
  if (needsAnalysis(parsed.findings))
    loadCompiler().compile(code, options, parsed, { isRepl, config });
  return leaveToOtherParser && !parsed.file.errors?.some(isOurError) ? undefined : parsed.file;
}
