// For a file that another plugin's parser wanted, and could not read. If loop clauses are the reason,
// Babel's parser reads the file instead. The two must then agree on what the rest of the file means.
import { isOurError, isParseError } from "../compiler/errors";
import {
  parse,
  sawNewSyntax,
  type Host,
  type Parsed,
  type ParsedFile,
  type ParserOptions,
} from "../compiler/parse";
import type { OtherParser, ParserOverride } from "./other-parsers";

/**
 * `f<T>(x)` is a call in Flow and two comparisons in JavaScript. Each parser chooses by its options and
 * by the comments at the top of the file, so this shows it those comments and such an expression.
 */
function readsTypeArguments(
  parseWith: ParserOverride,
  host: Host,
  header: string,
  options: ParserOptions,
): boolean {
  try {
    const last = parseWith(`${header}f<T>(x)`, options, host.parse)?.program.body.at(-1);
    return last?.type === "ExpressionStatement" && last.expression.type === "CallExpression";
  } catch {
    // The other parser is for some other language.
    return false;
  }
}

const whyBabelParses = ({ name }: OtherParser): string =>
  `This file has loop clauses, so it is read by Babel's parser and not by the plugin "${name}".`;

function assertSameDialect(
  other: OtherParser,
  host: Host,
  code: string,
  options: ParserOptions,
  file: ParsedFile,
): void {
  const header = code.slice(0, file.program.body[0]?.start ?? 0);
  if (
    readsTypeArguments(other.parse, host, header, options) &&
    !readsTypeArguments(host.parse, host, header, options)
  ) {
    throw new SyntaxError(
      `${options.sourceFileName as string}: ${whyBabelParses(other)} Babel's would take a call such as \`f<T>(x)\` for two comparisons. Make \`// @flow\` the first line of the file.`,
    );
  }
}

/** Returns nothing for a file without new syntax, where the other parser's error is the right one. */
export function takeOver(
  other: OtherParser,
  host: Host,
  code: string,
  options: ParserOptions,
): Parsed | undefined {
  // To recover from an error would turn Flow's `x as T` into three statements.
  const parsed = parse(host, code, { ...options, errorRecovery: false });
  if ("file" in parsed) {
    if (!sawNewSyntax(parsed.findings)) return undefined;
    assertSameDialect(other, host, code, options, parsed.file);
    return parsed;
  }

  const { error } = parsed;
  if (!isParseError(error) || isOurError(error)) throw error;
  // Babel's parser may have stopped before the first clause.
  const skimmed = parse(host, code, { ...options, errorRecovery: true }, { skims: true });
  if (parsed.findings.constructs.size + skimmed.findings.constructs.size === 0) return undefined;
  error.message += `\n${whyBabelParses(other)} If only that plugin knows the syntax here, such as Flow's \`component\`, \`hook\` or \`as\`, move the loops with clauses to another file.`;
  throw error;
}
