import type * as t from "@babel/types";
import { MEMBERS, stepsOut, type LoopInfo, type LoopObjectInfo, type Member } from "../../analyze";
import { isLoop } from "../../syntax";
import {
  assign,
  assignment,
  boolean,
  declare,
  id,
  member,
  method,
  number,
  property,
} from "./build";
import { commentsOf } from "./comments";
import { capitalized } from "./names";
import type { LoopObject, LoopPlan, Lowering } from "./model";

function firstValue(member: Member): t.Expression {
  if (member === "broken" || member === "completed") return boolean(false);
  return number(member === "index" ? -1 : 0);
}

export function setMember(
  member: Member,
  value: t.Expression,
  { object }: LoopPlan,
  operator?: "+=",
): t.Statement[] {
  return object?.tracks(member) ? [assign(object.place(member), value, operator)] : [];
}

/** As the bare body of another loop, this one starts many times under a single declaration. */
export function resetObject(plan: LoopPlan): t.Statement[] {
  const { object, statement } = plan.loop;
  const startsOften =
    object &&
    [...stepsOut(statement)].some(
      ({ outer }) => outer.depth >= object.blockItem.depth && isLoop(outer.node),
    );
  return startsOften ? MEMBERS.flatMap((name) => setMember(name, firstValue(name), plan)) : [];
}

function propertyOf(name: Member, object: LoopObject): t.ObjectMember {
  if (name !== "skip") return property(name, firstValue(name));
  const amount: t.Pattern = { type: "AssignmentPattern", left: id("n"), right: number(1) };
  return method(name, [assign(object.place("skip"), id("n"), "+=")], amount);
}

const variableFor = (hint: string, { path, object }: LoopInfo, { names }: Lowering): string =>
  names.variable(path, `${object?.id.name}${capitalized(hint)}`);

/** A real object, with the members that are used. */
export function wholeObject(loop: LoopInfo, info: LoopObjectInfo, lowering: Lowering): LoopObject {
  const members = MEMBERS.filter((member) => info.members.has(member));
  const handle = info.isShadowed ? variableFor("loop", loop, lowering) : info.id.name;
  const toSkip = info.members.has("skip") ? variableFor("skip", loop, lowering) : "";
  const object: LoopObject = {
    tracks: (name) => info.members.has(name),
    place: (name) => (name === "skip" ? id(toSkip) : member(id(handle), name)),
    declarations: () => [
      // First, so that if a REPL has declared the names already, its error is about the user's.
      declare("const", info.id, {
        type: "ObjectExpression",
        properties: members.map((name) => propertyOf(name, object)),
      }),
      ...(toSkip ? [declare("let", id(toSkip), firstValue("skip"))] : []),
      ...(info.isShadowed ? [declare("const", id(handle), id(info.id.name))] : []),
    ],
  };
  return object;
}

/** Turns `walk.index` into a variable, and `walk.skip(2)` into an addition. */
export function inlinedObject(
  loop: LoopInfo,
  info: LoopObjectInfo,
  lowering: Lowering,
): LoopObject {
  const members = MEMBERS.filter((member) => info.members.has(member));
  const variables = new Map(members.map((name) => [name, variableFor(name, loop, lowering)]));
  const place = (name: Member): t.Identifier => id(variables.get(name) as string);
  for (const { path, member, amount } of info.simpleUses) {
    const isSkip = member === "skip";
    const inlined = isSkip ? assignment(place(member), amount ?? number(1), "+=") : place(member);
    const access = (
      isSkip ? (path.node as t.CallExpression).callee : path.node
    ) as t.MemberExpression;
    const comments = new Set(commentsOf(path.node, access, access.object, access.property));
    // Trailing, because a line comment before the operand of `return` would end the statement.
    if (comments.size > 0) inlined.trailingComments = [...comments];
    inlined.loc = path.node.loc;
    lowering.tree.replace(path, [inlined]);
  }
  return {
    tracks: (name) => variables.has(name),
    place,
    declarations: () => members.map((name) => declare("let", place(name), firstValue(name))),
  };
}
