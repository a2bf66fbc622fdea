// Which parser gets a file, and how much of us is loaded for it.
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

/** Below this, parsing a file twice costs less than loading our parser for nothing. */
const SMALL_FILE = 2000;

function parseWithStock(host: Host, code: string, options: ParserOptions): ParsedFile | undefined {
  try {
    const file = host.parse(code, options);
    return file.errors?.length ? undefined : file;
  } catch {
    // Our parser reports the same error, if it is one.
    return undefined;
  }
}

function parseWithOurs(host: Host, code: string, options: ParserOptions): ParseResult | ParsedFile {
  try {
    const parsed = loadParser().parse(host, code, options);
    // Our frames take more stack, which must not stop plain code.
    return (
      ("error" in parsed &&
        isOurError(parsed.error) &&
        parsed.findings.constructs.size === 0 &&
        parseWithStock(host, code, options)) ||
      parsed
    );
  } catch (error) {
    // Nor must a Babel that we cannot extend.
    const file = parseWithStock(host, code, options);
    if (file) return file;
    throw error;
  }
}

/** Nothing for a file that another plugin may parse: Babel allows only one to return a tree. */
export function readForBabel(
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
