// A comment between clauses stays where it is, because it may be a directive such as
// `istanbul ignore next`, which covers what follows it. A comment among a clause's keywords goes
// into the block, as Prettier does for `catch`.
import type * as prettier from "prettier";
import { requirePeer } from "../../project/peers";
import { isBlock, statementsOf, type AstNode } from "./nodes";

export type Placement = "ownLine" | "endOfLine" | "remaining";

export interface CommentContext {
  comment: object;
  enclosingNode?: AstNode;
  precedingNode?: AstNode;
  followingNode?: AstNode;
}

const { addDanglingComment, addLeadingComment, addTrailingComment, hasNewline } =
  requirePeer<typeof prettier>("prettier").util;

function addToBody(owner: AstNode, comment: object): void {
  const body = owner.body as AstNode;
  const first = isBlock(body) ? statementsOf(body)[0] : body;
  if (!first) addDanglingComment(body, comment, undefined);
  else addLeadingComment(first.type === "EmptyStatement" ? owner : first, comment);
}

/** Whether a comment ends the line of `previous`, or starts a line before `clause`. */
export function isPartedByComment(
  previous: AstNode,
  clause: AstNode,
  { originalText, locStart }: prettier.ParserOptions,
): boolean {
  const commentsOf = (node: AstNode, side: "leading" | "trailing"): unknown[] =>
    node.comments?.filter((comment) => (comment as Record<string, unknown>)[side]) ?? [];
  return (
    commentsOf(previous, "trailing").length > 0 ||
    commentsOf(clause, "leading").some((comment) =>
      hasNewline(originalText, locStart(comment), { backwards: true }),
    )
  );
}

/** Returns whether it placed the comment. */
export function placeComment(context: CommentContext, placement: Placement): boolean {
  const { comment, enclosingNode: node, precedingNode, followingNode } = context;
  switch (node?.type) {
    case "LoopWithClausesStatement":
      if (followingNode && placement !== "endOfLine") addLeadingComment(followingNode, comment);
      else addTrailingComment(precedingNode, comment);
      return true;
    case "LoopClause":
    case "LoopWithObjectStatement": {
      const isAmongNames = followingNode && followingNode !== node.body && !precedingNode?.headOf;
      if (isAmongNames && placement === "remaining") return false;
      if (precedingNode === node.body) addTrailingComment(node, comment);
      else addToBody(node, comment);
      return true;
    }
    case "ExtendedJumpStatement":
      if (!followingNode) addTrailingComment(node, comment);
      // In `break found // why⏎ with x`, a comment left after `found` would end the statement there.
      else if (placement !== "remaining") addLeadingComment(followingNode, comment);
      else return false;
      return true;
    default: {
      // A comment that ends a line just before the `)` of a loop's head would be printed after it, and
      // so put `as walk` on a new line, where it is not allowed. It moves into the body instead.
      const owner = !followingNode && placement !== "remaining" ? node?.headOf : undefined;
      if (owner) addToBody(owner, comment);
      return owner !== undefined;
    }
  }
}
