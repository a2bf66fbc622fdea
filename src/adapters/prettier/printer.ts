import type * as prettier from "prettier";
import type { AstPath, Doc, ParserOptions, Printer } from "prettier";
import { requirePeer } from "../../project/peers";
import { isPartedByComment, placeComment, type CommentContext, type Placement } from "./comments";
import { endsInOpenJump, printJump } from "./jumps";
import { checkMeaning } from "./meaning";
import {
  endsInBracket,
  isBlock,
  statementsOf,
  VISITOR_KEYS,
  type AstNode,
  type ExtendedJumpStatement,
  type LoopClause,
  type LoopWithClausesStatement,
  type Print,
} from "./nodes";

const { group, hardline, indent, join, line } =
  requirePeer<typeof prettier>("prettier").doc.builders;

function withoutLastSemicolon(doc: Doc): Doc {
  if (typeof doc === "string") return doc.replace(/;$/, "");
  if (!Array.isArray(doc))
    return "contents" in doc ? { ...doc, contents: withoutLastSemicolon(doc.contents) } : doc;
  const last = doc.findLastIndex((part) => part !== "");
  return last < 0 ? doc : doc.with(last, withoutLastSemicolon(doc[last] as Doc));
}

const isEmptyBlock = (node: AstNode): boolean =>
  isBlock(node) && statementsOf(node).length === 0 && !node.comments?.length;

function printBody({ node }: AstPath<AstNode>, print: Print, isLast: boolean): Doc {
  const body = node.body as AstNode;
  if (isEmptyBlock(body)) return isLast ? " {}" : [" {", hardline, "}"];
  if (body.type === "EmptyStatement") return ";";
  const isElseIf =
    node.type === "LoopClause" && body.type === "IfStatement" && !body.comments?.length;
  return isBlock(body) || isElseIf ? [" ", print("body")] : group(indent([line, print("body")]));
}

function printLoopWithClauses(
  { loop, clauses }: LoopWithClausesStatement,
  options: ParserOptions,
  print: Print,
): Doc {
  const separatorBefore = (clause: AstNode, previous: AstNode = loop): Doc =>
    endsInBracket(previous) && !isPartedByComment(previous, clause, options) ? " " : hardline;
  // Each part is printed before the separator after it, since another plugin may add braces to it.
  return [
    print("loop"),
    clauses.map((clause, index) => [
      separatorBefore(clause, clauses[index - 1]),
      print(["clauses", index]),
    ]),
  ];
}

function printClause(path: AstPath<AstNode>, print: Print): Doc {
  const { keywords, names, param } = path.node as LoopClause;
  const printedNames = names.map((_, index) => print(["names", index]));
  return [
    keywords,
    names.length > 0 ? [" ", group(indent(join([",", line], printedNames)))] : "",
    param ? [" as ", print("param")] : "",
    printBody(path, print, path.isLast === true),
  ];
}

function printOurs(path: AstPath<AstNode>, options: ParserOptions, print: Print): Doc | undefined {
  const { node } = path;
  switch (node.type) {
    case "LoopWithClausesStatement":
      return printLoopWithClauses(node as LoopWithClausesStatement, options, print);
    case "LoopWithObjectStatement":
      return [print("loop"), " as ", print("id"), printBody(path, print, true)];
    case "LoopClause":
      return printClause(path, print);
    case "ExtendedJumpStatement":
      return printJump(node as ExtendedJumpStatement, options, print);
    default:
      return undefined;
  }
}

type Locator = Record<"locStart" | "locEnd", (node: AstNode) => number>;

/**
 * For `--range-start` and `--range-end`, Prettier parses the chosen nodes on their own. A bare head or
 * a clause is not valid alone, so a range that touches one grows to the whole statement.
 */
function withWholeRanges(base: Printer): object {
  const { features } = base as { features?: { experimental_locForRangeFormat?: Locator } };
  const locator = features?.experimental_locForRangeFormat;
  if (!locator) return {};
  const locStart = (node: AstNode): number => locator.locStart(node.clauseOf ?? node);
  const locEnd = (node: AstNode): number =>
    node.headOf ? locator.locStart(node) : locator.locEnd(node.clauseOf ?? node);
  return { features: { ...features, experimental_locForRangeFormat: { locStart, locEnd } } };
}

type PrintIgnored = (path: AstPath<AstNode>, options: ParserOptions, ...rest: unknown[]) => Doc;

/** Prettier adds the missing `;` to a statement under `prettier-ignore`, but not to our jumps. */
const closeIgnored = (doc: Doc, node: AstNode, options: ParserOptions): Doc =>
  options.semi && endsInOpenJump(node, options) ? [doc, ";"] : doc;

function withClosedJumps(base: Printer): object {
  const { printPrettierIgnored: printWithBase } = base as { printPrettierIgnored?: PrintIgnored };
  if (!printWithBase) return {};
  const printPrettierIgnored: PrintIgnored = (path, options, ...rest) =>
    closeIgnored(printWithBase(path, options, ...rest), path.node, options);
  return { printPrettierIgnored };
}

const hasIgnoreComment = ({ comments = [] }: AstNode): boolean =>
  comments.some((comment) => (comment as { value: string }).value.trim() === "prettier-ignore");

export function extendPrinter(base: Printer): Printer {
  const handlers = base.handleComments as Record<Placement, (context: CommentContext) => boolean>;
  const handle =
    (placement: Placement) =>
    (context: CommentContext): boolean =>
      placeComment(context, placement) || handlers[placement](context);
  return {
    ...base,
    print(path: AstPath<AstNode>, options, print, args) {
      const { node, parent, key } = path;
      if (node.headOf) return withoutLastSemicolon(base.print(path, options, print, args));
      // Early Prettier 3 handles `prettier-ignore` inside its own `print`.
      if (!base.hasPrettierIgnore && VISITOR_KEYS[node.type] && hasIgnoreComment(node))
        return closeIgnored(base.print(path, options, print, args), node, options);
      const isBeforeClause = node.type === "DoWhileStatement" && key === "loop" && parent?.clauses;
      const doc =
        printOurs(path, options, print as Print) ??
        base.print(path, isBeforeClause ? { ...options, semi: false } : options, print, args);
      if (!parent) checkMeaning(node, doc, options);
      return doc;
    },
    ...withWholeRanges(base),
    ...withClosedJumps(base),
    getVisitorKeys(node: AstNode, ignored) {
      const keys = VISITOR_KEYS[node.type] ?? base.getVisitorKeys?.(node, ignored) ?? [];
      // Neither a comment nor the cursor may settle on the empty body that we gave a bare head.
      return node.headOf ? keys.filter((key) => key !== "body") : keys;
    },
    handleComments: {
      ...handlers,
      ownLine: handle("ownLine"),
      endOfLine: handle("endOfLine"),
      remaining: handle("remaining"),
    },
  };
}
