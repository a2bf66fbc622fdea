// Chooses a parser for each file. Plain files go to Babel's stock parser, so that a project without
// clauses never loads the extended parser or the rest of the compiler.
import { isOurError } from "../compiler/errors";
import type { Host, ParsedFile, ParseResult, ParserOptions } from "../compiler/parse";
import { mayHaveDoubtfulEmpty, mayHaveNewSyntax } from "../compiler/scan";
import { askForMoreIfUnfinished } from "./repl";

export interface Situation {
  isRepl: boolean;
  besideOtherParser: boolean;
}

/* eslint-disable @typescript-eslint/no-require-imports -- most files need neither */
const loadParser = (): typeof import("../compiler/parse") =>
  require("../compiler/parse") as typeof import("../compiler/parse");
const loadCompiler = (): typeof import("./compile") =>
  require("./compile") as typeof import("./compile");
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

/** Returns nothing for a plain file that another plugin may parse: Babel accepts only one tree. */
export function parseForBabel(
  host: Host,
  code: string,
  options: ParserOptions,
  { isRepl, besideOtherParser }: Situation,
): ParsedFile | undefined {
  const triesStock =
    code.length < SMALL_FILE
      ? !mayHaveDoubtfulEmpty(code)
      : !mayHaveNewSyntax(code, options.sourceFileName as string | undefined);
  const parsed =
    (triesStock && parseWithStock(host, code, options)) || parseWithOurs(host, code, options);
  if (!("findings" in parsed)) return besideOtherParser ? undefined : parsed;

  const { sawNewSyntax, needsAnalysis } = loadParser();
  const leaveToOtherParser = besideOtherParser && !sawNewSyntax(parsed.findings);
  if ("error" in parsed) {
    if (leaveToOtherParser) return undefined;
    throw isRepl ? askForMoreIfUnfinished(parsed.error, code) : parsed.error;
  }
  if (needsAnalysis(parsed.findings)) loadCompiler().compile(host, code, options, parsed, isRepl);
  return leaveToOtherParser && !parsed.file.errors?.some(isOurError) ? undefined : parsed.file;
}
