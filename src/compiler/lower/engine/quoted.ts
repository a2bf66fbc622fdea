// V8 quotes code in some of its errors. There, a variable of ours must not stand in for the user's words.
import type * as t from "@babel/types";
import { stepsOut, type LoopObjectInfo, type Path } from "../../analyze";
import type { Node } from "../../syntax";
import { member, object, property } from "./build";
import type { Lowering } from "./model";

const isPattern = (node: Node | undefined): boolean =>
  node?.type === "ArrayPattern" || node?.type === "ObjectPattern";

/** `value`, for `target` to take. If destructuring fails, the error quotes the expression on the right. */
export function forTarget(target: Node, value: t.Expression, { style }: Lowering): t.Expression {
  return isPattern(target) && style.hidesNames
    ? member(object(property("value", value)), "value")
    : value;
}

/** As in "rows[walk.index].show is not a function", or "… is not iterable". */
function isInQuotedExpression(use: Path): boolean {
  for (const { outer, from } of stepsOut(use)) {
    const { node } = outer;
    const { id, left, delegate } = node as { id?: Node; left?: Node; delegate?: boolean };
    const isIterated = node.type === "ForOfStatement" || node.type === "SpreadElement" || delegate;
    if (from.key === "callee" || from.key === "tag" || isIterated || isPattern(id ?? left))
      return true;
    if (from.key === "arguments" || from.key === "body" || node.type.endsWith("Statement")) break;
  }
  return false;
}

/** As in "Cannot access 'walk' before initialization": a hoisted function or a later `case` may run first. */
function mayRunEarly(use: Path, { blockItem }: LoopObjectInfo): boolean {
  for (const { outer } of stepsOut(use)) {
    if (outer.node === blockItem.node || outer.node === blockItem.parent?.node) break;
    const { type } = outer.node;
    if (type === "FunctionDeclaration" || (type === "SwitchCase" && outer.depth < blockItem.depth))
      return true;
  }
  return false;
}

/** Whether an error could quote the variable that one of the object's members would become. */
export const mayQuoteMember = (info: LoopObjectInfo): boolean =>
  info.simpleUses.some(({ path }) => isInQuotedExpression(path) || mayRunEarly(path, info));
