// Comments on nodes that the lowering drops move to the nodes that take their place.
import type * as t from "@babel/types";
import type { Node } from "../../syntax";
import { block } from "./build";

export function commentsOf(...nodes: (Node | null | undefined)[]): t.Comment[] {
  let comments: t.Comment[] = [];
  for (const node of nodes) {
    if (node?.leadingComments) comments = comments.concat(node.leadingComments);
    if (node?.innerComments) comments = comments.concat(node.innerComments);
    if (node?.trailingComments) comments = comments.concat(node.trailingComments);
  }
  return comments;
}

/** Puts comments before the statements, or in an empty block if there are none. */
export function withComments(comments: t.Comment[], statements: t.Statement[]): t.Statement[] {
  if (comments.length === 0) return statements;
  const [first] = statements;
  if (!first) return [{ ...block([]), innerComments: [...new Set(comments)] }];
  first.leadingComments = [...new Set([...comments, ...(first.leadingComments ?? [])])];
  return statements;
}

/** Gives `statements` the comments around `original`, and those on its dropped `parts`. */
export function inheritComments(
  statements: t.Statement[],
  original: Node,
  ...parts: (Node | null | undefined)[]
): t.Statement[] {
  const { leadingComments, innerComments, trailingComments } = original;
  if (leadingComments || innerComments || trailingComments)
    original.leadingComments = original.innerComments = original.trailingComments = undefined;
  const last = statements.at(-1);
  if (last && trailingComments)
    last.trailingComments = [...(last.trailingComments ?? []), ...trailingComments];
  return withComments(
    [...(leadingComments ?? []), ...(innerComments ?? []), ...commentsOf(...parts)],
    statements,
  );
}
