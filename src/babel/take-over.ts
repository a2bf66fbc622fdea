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
import { forEachChild, type Node } from "../compiler/syntax";
import type { OtherParser, ParserOverride } from "./other-parsers";

/** Whether a parser takes the last `<…>` in `code` for type arguments, and not for two comparisons. */
function readsTypeArguments(
  parseWith: ParserOverride,
  host: Host,
  code: string,
  options: ParserOptions,
): boolean {
  try {
    const last = parseWith(code, options, host.parse)?.program.body.at(-1);
    return last?.type === "ExpressionStatement" && last.expression.type !== "BinaryExpression";
  } catch {
    // The other parser is for some other language.
    return false;
  }
}

/** Finds a `>` that was read as an operator, with a template directly after it. */
function findComparedTemplate(code: string, node: Node): Node | undefined {
  if (node.type === "BinaryExpression" && code.startsWith(">`", (node.right.start ?? 0) - 1))
    return node.right;
  let found: Node | undefined;
  forEachChild(node, (child) => (found ??= findComparedTemplate(code, child)));
  return found;
}

const whyBabelParses = ({ name }: OtherParser): string =>
  `This file has loop clauses, so it is read by Babel's parser and not by the plugin "${name}".`;

/**
 * `f<T>(x)` is a call in Flow and two comparisons in JavaScript. Each parser chooses by its options and
 * by the comments at the top of the file, so both are shown those comments and such an expression.
 */
function assertSameDialect(
  other: OtherParser,
  host: Host,
  code: string,
  options: ParserOptions,
  file: ParsedFile,
): void {
  const header = code.slice(0, file.program.body[0]?.start ?? 0);
  const onlyOtherReads = (expression: string): boolean =>
    readsTypeArguments(other.parse, host, header + expression, options) &&
    !readsTypeArguments(host.parse, host, header + expression, options);
  const refuse = (what: string, advice: string): never => {
    throw new SyntaxError(
      `${options.sourceFileName as string}: ${whyBabelParses(other)} Babel's would take ${what} for two comparisons. ${advice}`,
    );
  };

  if (onlyOtherReads("f<T>(x)"))
    refuse("a call such as `f<T>(x)`", "Make `// @flow` the first line of the file.");
  // No comment makes Babel read the type arguments of a tag, so only a file that has such a tag is refused.
  const template = code.includes(">`") && findComparedTemplate(code, file.program);
  if (template && onlyOtherReads("tag<T>``")) {
    refuse(
      `the type arguments before the template on line ${template.loc?.start.line}`,
      "Remove them, or move the loops with clauses to another file.",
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
