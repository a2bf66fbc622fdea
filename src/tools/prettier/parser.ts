import type { Parser, ParserOptions } from "prettier";
import { isParseError, type ParseError } from "../../errors";
import { mayHaveDoubtfulEmpty } from "../../parse";
import { examine, further, isTypeScript, messageOf, read } from "../../source";
import { graft } from "./graft";
import type { AstNode } from "./nodes";
import { StandIn } from "./stand-in";

/** File names that stand for the dialects to try. Code in Markdown has no name of its own. */
function dialectsOf(parserName: string, filepath: string = ""): string[] {
  if (parserName !== "typescript" && parserName !== "babel-ts") return ["code.js"];
  return isTypeScript(filepath) ? [filepath] : ["code.tsx", "code.ts"];
}

function toPrettierError(error: ParseError): SyntaxError {
  const start = { line: error.loc.line, column: error.loc.column + 1 };
  return Object.assign(new SyntaxError(`${messageOf(error)} (${start.line}:${start.column})`), {
    loc: { start },
  });
}

/** Formatted, `empty` with its brace on the next line would get a semicolon and hide the mistake. */
function rejectDoubtfulEmpty(code: string, [dialect = ""]: string[]): void {
  if (!mayHaveDoubtfulEmpty(code)) return;
  const error = examine(code, dialect).errors.find(
    ({ reasonCode }) => reasonCode === "EmptyBraceOnNextLine",
  );
  if (error) throw toPrettierError(error);
}

/**
 * Prettier's printer expects what Prettier's parsers make. So they parse the file, with plain code
 * standing in for the new syntax, and our nodes are grafted on afterwards.
 */
export function extendParser(stock: Parser, name: string): Parser {
  async function parse(code: string, options: ParserOptions): Promise<unknown> {
    const dialects = dialectsOf(name, options.filepath);
    rejectDoubtfulEmpty(code, dialects);
    try {
      return await stock.parse(code, options);
    } catch (stockError) {
      const parsed = dialects.map((dialect) => read(code, dialect)).reduce(further);
      if (!parsed.findings.sawNewSyntax) throw stockError;
      if ("error" in parsed)
        throw isParseError(parsed.error) ? toPrettierError(parsed.error) : parsed.error;
      const standIn = new StandIn(code, parsed.file);
      return graft((await stock.parse(standIn.text, options)) as AstNode, standIn);
    }
  }
  return { ...stock, parse };
}
