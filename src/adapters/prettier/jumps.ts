// Prints `break with x`, `continue send x` and the other new jumps as Prettier prints `return x`.
import type * as prettier from "prettier";
import type { Doc, ParserOptions } from "prettier";
import { requirePeer } from "../../project/peers";
import type { AstNode, ExtendedJumpStatement, Print } from "./nodes";

const { doc, util } = requirePeer<typeof prettier>("prettier");
const { hardline, indent } = doc.builders;

/** The fields that can hold an expression's leftmost part, such as `a` in `a + b` or `a()`. */
const FIRST_PARTS = ["left", "test", "callee", "object", "tag", "expression", "argument"];

/** Whether a comment puts a line break before the first word of this expression. */
function startsOnNextLine(node: AstNode | undefined, options: ParserOptions): boolean {
  if (!node?.type) return false;
  const { originalText: text, locStart, locEnd } = options;
  const breaksLine = (comment: unknown): boolean =>
    (comment as { leading?: boolean }).leading === true &&
    (util.hasNewlineInRange(text, locStart(comment), locEnd(comment)) ||
      util.hasNewline(text, locEnd(comment)));
  const first =
    (node.expressions as unknown[] | undefined)?.[0] ??
    FIRST_PARTS.map((key) => node[key]).find(Boolean);
  return !!node.comments?.some(breaksLine) || startsOnNextLine(first as AstNode, options);
}

export function printJump(
  { keywords, label, word, value }: ExtendedJumpStatement,
  options: ParserOptions,
  print: Print,
): Doc {
  const printValue = (value: AstNode): Doc =>
    startsOnNextLine(value, options)
      ? ["(", indent([hardline, print("value")]), hardline, ")"]
      : print("value");
  return [
    keywords,
    label ? [" ", print("label")] : "",
    value ? [` ${word} `, printValue(value)] : "",
    options.semi ? ";" : "",
  ];
}

function lastStatementOf(node: AstNode): AstNode {
  const last = (node.clauses as unknown[] | undefined)?.at(-1) ?? node.alternate ?? node.consequent;
  const inner = (last ?? (node.type === "DoWhileStatement" ? undefined : node.body)) as AstNode;
  return inner?.type ? lastStatementOf(inner) : node;
}

/** Whether the text of a statement ends in one of our jumps, with no semicolon. */
export const endsInOpenJump = (node: AstNode, { originalText, locEnd }: ParserOptions): boolean =>
  lastStatementOf(node).type === "ExtendedJumpStatement" && originalText[locEnd(node) - 1] !== ";";
