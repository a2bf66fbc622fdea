// Gives generated nodes a position in the tree that Babel gets. Metro and Stryker crash on a node that
// has none, and a debugger needs a place for each step.
//
// Istanbul counts every statement, branch and function that has a position. So those that are only ours
// get a comment that tells it to pass over them.
import type * as t from "@babel/types";
import { forEachChild, type Node } from "../../syntax";

/** What Istanbul counts. These are also the nodes on which it looks for a comment. */
const COUNTED =
  /(?:Statement|Declaration|FunctionExpression|Method|ClassExpression|ConditionalExpression|LogicalExpression|AssignmentPattern)$/;
const BRANCH_OR_FUNCTION = /^(?:If|Arrow|ObjectMethod|Conditional|Logical)/;

const HINT = " istanbul ignore next ";
/** Babel does not print a comment with `ignore`. One before each of our statements would bury the user's code. */
const UNPRINTED_HINT = { type: "CommentBlock", value: HINT, ignore: true } as const;

function someNode(node: Node, types: RegExp): boolean {
  let found = types.test(node.type);
  if (!found) forEachChild(node, (child) => (found ||= someNode(child, types)));
  return found;
}

/** A tool that instruments Babel's output sees only printed comments, so our own logic gets those. */
function hideFromCoverage(node: Node): void {
  if (!COUNTED.test(node.type)) return forEachChild(node, hideFromCoverage);
  const hint: t.Comment = someNode(node, BRANCH_OR_FUNCTION)
    ? { type: "CommentBlock", value: HINT }
    : UNPRINTED_HINT;
  node.leadingComments = [...(node.leadingComments ?? []), hint];
}

/** With no width, code of ours that never runs cannot make a line of the user's look untested. */
const startOf = ({ start, filename }: t.SourceLocation): t.SourceLocation =>
  ({ start, end: start, filename }) as t.SourceLocation;

/** Returns whether the node holds anything of the user's that coverage must count. */
function place(node: Node, around: t.SourceLocation): boolean {
  if (node.start != null) return someNode(node, COUNTED);
  // A generated node that already has a position speaks for one of the user's, such as a clause.
  const loc = node.loc ? startOf(node.loc) : around;
  let isCounted = !!node.loc && COUNTED.test(node.type);
  node.loc ??= loc;
  const others: Node[] = [];
  forEachChild(node, (child) => {
    if (place(child, loc)) isCounted = true;
    else others.push(child);
  });
  if (isCounted) others.forEach(hideFromCoverage);
  return isCounted;
}

/** Puts `nodes`, and the generated nodes below them, where `original` starts. */
export function placeAt(nodes: Node[], original: Node): void {
  const loc = startOf(original.loc as t.SourceLocation);
  for (const node of nodes) if (!place(node, loc)) hideFromCoverage(node);
}
