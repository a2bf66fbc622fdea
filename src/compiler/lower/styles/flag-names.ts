// Names for the flags of ejected code, taken from the loop that they describe. A misleading name is worse
// than a dull one, so each function returns undefined when the code does not clearly offer a name.
import type * as t from "@babel/types";
import { stepsOut, type BreakClauseInfo, type JumpInfo, type LoopInfo } from "../../analyze";
import { boundBy, forEachNode, type Loop, type Node } from "../../syntax";
import { capitalized } from "../engine/names";

/** The `rows` of `rows`, `this.rows` or `table.rows`. Names such as `x` and `_a1` say nothing. */
function wordOf(node: Node | null | undefined): string | undefined {
  if (node?.type === "MemberExpression") return node.computed ? undefined : wordOf(node.property);
  return node?.type === "Identifier" && /^[a-z]{3,}$/i.test(node.name) && /[a-z]/.test(node.name)
    ? node.name
    : undefined;
}

function holds(root: Node, matches: (node: Node) => boolean): boolean {
  let isFound = false;
  forEachNode(root, (node) => (isFound ||= matches(node)));
  return isFound;
}

/** What each iteration binds: `row` in `for (const row of rows)`. */
function bindingOf(loop: Loop): Node | undefined {
  if (!("left" in loop)) return undefined;
  return loop.left.type === "VariableDeclaration" ? loop.left.declarations[0]?.id : loop.left;
}

/** Whether a test looks at the current item: at `row` in a for-of, or at `rows[i]` where `i` is the counter. */
function looksAtItem(test: Node, loop: Loop): boolean {
  const counter = loop.type === "ForStatement" && (loop.update as t.UpdateExpression | null);
  const names = boundBy(counter ? counter.argument : bindingOf(loop)).map(({ name }) => name);
  const isOwn = (node: Node): boolean => node.type === "Identifier" && names.includes(node.name);
  return holds(test, (node) =>
    counter
      ? node.type === "MemberExpression" && node.computed && isOwn(node.property)
      : isOwn(node),
  );
}

/** In a test with `!`, `!==`, `-1`, `null` or the like, a hit may well mean that something was not found. */
function mayNegate(node: Node): boolean {
  if (node.type === "UnaryExpression") return node.operator !== "typeof";
  if (node.type === "BinaryExpression")
    return node.operator.startsWith("!") || (node.operator === "<" && "value" in node.right);
  if (node.type === "Identifier") return node.name === "undefined";
  return node.type === "NullLiteral" || (node.type === "BooleanLiteral" && !node.value);
}

/** What a test looks for: `FreePort` in `isFree(port)` or `port.isFree`, and `Name` in `names[i] === name`. */
function soughtBy(test: Node, loop: Loop): string {
  const predicate = wordOf(test.type === "CallExpression" ? test.callee : test) ?? "";
  const quality = /^is([A-Z].*)/.exec(predicate)?.[1] ?? "";
  const isEquality = test.type === "BinaryExpression" && test.operator.startsWith("=");
  const thing = capitalized(
    wordOf(bindingOf(loop)) ?? wordOf(isEquality ? test.right : null) ?? "",
  );
  return quality.includes(thing) ? quality : quality + thing;
}

/** The start of a name such as `isEmpty` or `startsWith`, whose function asks something and does nothing. */
const QUESTION =
  /^(?:is|has|can|should|needs|includes|contains|test|match(?:es)?|(?:starts|ends)With|equals?|exists|some|every)(?![a-z])/;

/** Names a break after the statement that directly holds it. */
function reasonFor({ path }: JumpInfo, loop: Loop): string | undefined {
  const step = [...stepsOut(path)].find(({ outer }) => outer.node.type !== "BlockStatement");
  const holder = step?.outer.node;
  if (holder?.type === "TryStatement")
    return step?.from.key === "block" && holder.handler ? "succeeded" : undefined;
  if (holder?.type !== "IfStatement" || step?.from.key !== "consequent") return undefined;
  const { test } = holder;
  if (!looksAtItem(test, loop)) return undefined;
  if (test.type === "UnaryExpression" && test.operator === "!") {
    // `!save(row)` is a failure. `!isEmpty(row)` only answers a question.
    const action = test.argument.type === "CallExpression" && wordOf(test.argument.callee);
    return action && !QUESTION.test(action) ? "failed" : undefined;
  }
  return holds(test, mayNegate) ? undefined : `found${soughtBy(test, loop)}`;
}

/** For breaks that have no name of their own: `foundUser`, `failed` or `succeeded`. */
export function breakFlag(
  { path }: LoopInfo,
  breaks: JumpInfo[],
  clause: BreakClauseInfo | undefined,
): string | undefined {
  const value = wordOf(clause?.path.node.param);
  if (value && !value.startsWith("found")) return `found${capitalized(value)}`;
  const [first, ...others] = breaks.map((jump) => reasonFor(jump, path.node));
  return others.every((other) => other === first) ? first : undefined;
}

/** `noRows`, for a loop over `rows` or up to `rows.length`. */
export function emptyFlag({ path: { node } }: LoopInfo): string | undefined {
  const limit = "test" in node && node.test?.type === "BinaryExpression" && node.test.right;
  const isLength = limit && limit.type === "MemberExpression" && wordOf(limit) === "length";
  const items = wordOf(isLength ? limit.object : "right" in node ? node.right : undefined);
  return items && /[^siu]s$|[cC]hildren$/.test(items) ? `no${capitalized(items)}` : undefined;
}
