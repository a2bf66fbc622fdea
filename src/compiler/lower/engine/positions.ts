// Gives generated nodes a position in the tree that Babel gets. Metro and Stryker crash on a node that
// has none, and a debugger needs a place for each step.
//
// Istanbul counts every statement, branch and function that has a position. So those that are only ours
// get a comment that tells it to pass over them. Jest's V8 provider and c8 read no such comment in
// generated code. They drop a branch that maps to no character, so ours are placed at the end of a line.
import type * as t from "@babel/types";
import { forEachChild, forEachNode, type Node } from "../../syntax";

/** What coverage has to do with a part of the tree. A part is of the highest kind that it holds. */
const NOTHING = 0;
const OUR_STATEMENT = 1;
const OUR_LOGIC = 2;
const USERS_CODE = 3;

const LOGIC =
  /^(?:IfStatement|AssignmentPattern|\w+Method|(?:\w*Function|Class|Conditional|Logical)Expression)$/;
const kinds = new Map<string, number>();

/** The kind of a generated node of this type. Istanbul looks for a comment only on what it counts. */
function kindOf(type: string): number {
  let kind = kinds.get(type);
  if (kind !== undefined) return kind;
  if (LOGIC.test(type)) kind = OUR_LOGIC;
  else kind = /(?:Statement|Declaration)$/.test(type) ? OUR_STATEMENT : NOTHING;
  kinds.set(type, kind);
  return kind;
}

function isCounted(node: Node): boolean {
  if (kindOf(node.type) !== NOTHING) return true;
  let found = false;
  forEachChild(node, (child) => (found ||= isCounted(child)));
  return found;
}

const HINT = " istanbul ignore next ";
/** Babel does not print a comment with `ignore`. One before each of our statements would bury the user's code. */
const UNPRINTED_HINT = { type: "CommentBlock", value: HINT, ignore: true } as const;

function endOfLine({ start, filename }: t.SourceLocation, code: string): t.SourceLocation {
  const restOfLine = /.*/y;
  restOfLine.lastIndex = start.index;
  const length = restOfLine.exec(code)?.[0].length ?? 0;
  const end = { line: start.line, column: start.column + length, index: start.index + length };
  return { start: end, end, filename } as t.SourceLocation;
}

/** A tool that instruments Babel's output sees only printed comments, so our branches and functions get those. */
function hideFromCoverage(node: Node, kind: number, code: string): void {
  if (kindOf(node.type) === NOTHING)
    return forEachChild(node, (child) => hideFromCoverage(child, kind, code));
  const hint: t.Comment =
    kind === OUR_LOGIC ? { type: "CommentBlock", value: HINT } : UNPRINTED_HINT;
  node.leadingComments = node.leadingComments ? [...node.leadingComments, hint] : [hint];
  if (kind !== OUR_LOGIC) return;
  const loc = endOfLine(node.loc as t.SourceLocation, code);
  forEachNode(node, (part) => part.start == null && (part.loc = loc));
}

/** With no width, code of ours that never runs cannot make a line of the user's look untested. */
const startOf = ({ start, filename }: t.SourceLocation): t.SourceLocation =>
  ({ start, end: start, filename }) as t.SourceLocation;

/** Returns the node's kind. A comment goes on the outermost parts that hold none of the user's code. */
function place(node: Node, around: t.SourceLocation, code: string): number {
  if (node.start != null) return isCounted(node) ? USERS_CODE : NOTHING;
  let kind = kindOf(node.type);
  let loc = around;
  if (node.loc) {
    // It speaks for one of the user's nodes, such as a clause, or it has had its turn.
    loc = startOf(node.loc);
    if (kind !== NOTHING) kind = USERS_CODE;
  } else node.loc = around;
  if (node.type === "Identifier" || node.type === "BooleanLiteral") return kind;

  let ours: [Node, number][] | undefined;
  forEachChild(node, (child) => {
    const childKind = place(child, loc, code);
    if (childKind > kind) kind = childKind;
    if (childKind === OUR_STATEMENT || childKind === OUR_LOGIC)
      (ours ??= []).push([child, childKind]);
  });
  if (kind === USERS_CODE)
    ours?.forEach(([child, childKind]) => hideFromCoverage(child, childKind, code));
  return kind;
}

/** Puts `nodes`, and the generated nodes below them, where `original` starts. */
export function placeAt(nodes: Node[], original: Node, code: string): void {
  const loc = startOf(original.loc as t.SourceLocation);
  for (const node of nodes) {
    const kind = place(node, loc, code);
    if (kind === OUR_STATEMENT || kind === OUR_LOGIC) hideFromCoverage(node, kind, code);
  }
}

/**
 * V8's coverage reports a block that never ran by its braces, so they must enclose the user's code. They do
 * not open at a body without braces, or a breakpoint on that body would come before our set-up for it.
 */
export function stretchOver(block: Node, replaced: Node): void {
  const [own, users] = [block.loc, replaced.loc];
  if (!own || !users) return;
  const loc = replaced.type === "BlockStatement" ? users : { ...users, start: own.start };
  // The blocks that our jumps leave hold the same code, and what follows them is reported from their end.
  const stretchInside = (node: Node): void => {
    if (node.type === "ExpressionStatement" || node.loc?.start !== own.start) return;
    forEachChild(node, stretchInside);
    if (node.type === "LabeledStatement" && node.body.type === "BlockStatement")
      node.body.loc = loc;
  };
  stretchInside(block);
  block.loc = loc;
}
