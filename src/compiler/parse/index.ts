import { createError, isParseError, isStackOverflow } from "../errors";
import type { Findings, Parser } from "./grammar";
import {
  captureDialect,
  type Host,
  type ParsedFile,
  type ParserOptions,
  type StockParse,
} from "./host";
import { extendParser, type ParserClass } from "./parser";
import { skimming } from "./skim";
import { here } from "./tokens";

export { needsAnalysis, sawNewSyntax, type Findings } from "./grammar";
export type { Host, ParsedFile, ParserOptions, StockParse } from "./host";

export interface Parsed {
  file: ParsedFile;
  findings: Findings;
}

/** A failed parse is a result too, because callers ask whether our syntax had a part in it. */
export type ParseResult = Parsed | { error: unknown; findings: Findings };

interface ExtendedDialect {
  Parser: ParserClass;
  plugins: unknown;
}

const dialects = new WeakMap<StockParse, Map<string, ExtendedDialect>>();

function dialectFor(host: Host, options: ParserOptions, skims: boolean): ExtendedDialect {
  const known = dialects.get(host.parse) ?? new Map<string, ExtendedDialect>();
  dialects.set(host.parse, known);
  const key = JSON.stringify([skims, options.plugins]);
  let dialect = known.get(key);
  if (!dialect) {
    const { Parser, plugins } = captureDialect(host, options);
    dialect = { Parser: extendParser(skims ? skimming(Parser) : Parser), plugins };
    known.set(key, dialect);
  }
  return dialect;
}

function run(parser: Parser): ParseResult {
  const { findings } = parser;
  try {
    return { file: parser.parse(), findings };
  } catch (error) {
    if (isStackOverflow(error))
      return { error: createError("NestingTooDeep", here(parser), false), findings };
    if (!isParseError(error)) throw error;
    return { error: findings.firstError ?? error, findings };
  }
}

/** Parses the whole language. It checks the grammar only; see `analyze` for the rest. */
export function parse(
  host: Host,
  code: string,
  options: ParserOptions,
  { skims = false }: { skims?: boolean } = {},
): ParseResult {
  const { Parser, plugins } = dialectFor(host, options, skims);
  if (options.sourceType !== "unambiguous") return run(new Parser(options, code, plugins));

  // Babel decides this outside its parser class, so we have to decide it the same way.
  const moduleParser = new Parser({ ...options, sourceType: "module" }, code, plugins);
  const asModule = run(moduleParser);
  if ("file" in asModule) {
    if (moduleParser.sawUnambiguousESM) return asModule;
    if (!moduleParser.ambiguousScriptDifferentAst) {
      asModule.file.program.sourceType = "script";
      return asModule;
    }
  }
  const asScript = run(new Parser({ ...options, sourceType: "script" }, code, plugins));
  if ("file" in asScript) return asScript;
  return "error" in asModule && asScript.findings.firstError ? asScript : asModule;
}
