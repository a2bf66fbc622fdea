// Comments in and between clauses go where Prettier puts those of `try` and `catch`: into the block.
import type * as prettier from "prettier";
import { requirePeer } from "../../project/peers";
import { endsInBracket, isBlock, statementsOf, type AstNode } from "./nodes";

export type Placement = "ownLine" | "endOfLine" | "remaining";

export interface CommentContext {
  comment: object;
  enclosingNode?: AstNode;
  precedingNode?: AstNode;
  followingNode?: AstNode;
}

const { addDanglingComment, addLeadingComment, addTrailingComment } =
  requirePeer<typeof prettier>("prettier").util;

function addToBody(owner: AstNode, comment: object): void {
  const body = owner.body as AstNode;
  const first = isBlock(body) ? statementsOf(body)[0] : body;
  if (!first) addDanglingComment(body, comment, undefined);
  else addLeadingComment(first.type === "EmptyStatement" ? owner : first, comment);
}

/** Returns whether it placed the comment. */
export function placeComment(context: CommentContext, placement: Placement): boolean {
  const { comment, enclosingNode: node, precedingNode, followingNode } = context;
  switch (node?.type) {
    case "LoopWithClausesStatement": {
      const staysBehind =
        placement === "endOfLine" && precedingNode && !endsInBracket(precedingNode);
      if (followingNode && !staysBehind) addToBody(followingNode, comment);
      else addTrailingComment(precedingNode, comment);
      return true;
    }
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
      // Behind the name, its line break would end the statement.
      else if (placement !== "remaining") addLeadingComment(followingNode, comment);
      else return false;
      return true;
    default: {
      // A line break before the `)` of a head would come out between it and `as`.
      const owner = !followingNode && placement !== "remaining" ? node?.headOf : undefined;
      if (owner) addToBody(owner, comment);
      return owner !== undefined;
    }
  }
}
