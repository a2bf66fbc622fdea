import type * as t from "@babel/types";
import { isFunction, rangeOf, varsIn, type Node } from "../syntax";
import type { Context } from "./context";
import { MEMBERS, type LoopInfo, type LoopObjectInfo, type Member } from "./model";
import { labelsAround } from "./names";
import { childPath, isInList, isInside, type Path } from "./path";
import { isAssigned, isCalled, isDeleted, isVariable, withWrappers } from "./uses";

const isMember = (name: string | undefined): name is Member => MEMBERS.includes(name as Member);

function useWhole(object: LoopObjectInfo): void {
  object.needsObject = true;
  for (const member of MEMBERS) object.members.add(member);
}

function propertyName({
  computed,
  property,
}: t.MemberExpression | t.OptionalMemberExpression): string | undefined {
  if (!computed) return property.type === "Identifier" ? property.name : undefined;
  return property.type === "StringLiteral" ? property.value : undefined;
}

/** `walk.skip();` or `walk.skip(2);`, which is no more than an addition. */
function simpleSkip(access: Path): LoopObjectInfo["simpleUses"][number] | undefined {
  const call = access.parent;
  if (access.key !== "callee" || call?.node.type !== "CallExpression") return undefined;
  const [amount, ...others] = call.node.arguments;
  const isSimple = call.parent?.node.type === "ExpressionStatement" && others.length === 0;
  if (!isSimple || (amount && amount.type !== "NumericLiteral")) return undefined;
  return { path: call, member: "skip", amount };
}

function noteUse(object: LoopObjectInfo, path: Path, { report }: Context): void {
  const { name } = object.id;
  const { parent: access, key } = withWrappers(path);
  const node = access?.node;
  const isAccess =
    key === "object" &&
    (node?.type === "MemberExpression" || node?.type === "OptionalMemberExpression");
  if (!access || !isAccess) return useWhole(object);

  const member = propertyName(node);
  if (isAssigned(access) || isDeleted(access)) report("LoopObjectMemberAssigned", node, name);
  else if (member === "break" || member === "continue")
    report("LoopObjectJumpCalled", node, name, member);
  if (!isMember(member)) return useWhole(object);

  object.members.add(member);
  const use = member === "skip" ? simpleSkip(access) : { path: access, member };
  // Before the declaration a use may throw, and the error should name the user's variable.
  const isEarly = rangeOf(node).start < rangeOf(object.blockItem.node).start;
  const isInWith = isInside(path, "WithStatement");
  const isPlainAccess = node.type === "MemberExpression" && node.object === path.node;
  // The line break would come before the variable, and could end a `return`.
  const isOneLine = node.loc?.start.line === node.loc?.end.line;
  if (use && isPlainAccess && isOneLine && !isEarly && !isInWith) object.simpleUses.push(use);
  else object.needsObject = true;
}

function checkDeclaration(
  { id, blockItem }: LoopObjectInfo,
  varsOf: (block: Node) => t.Identifier[],
  context: Context,
): void {
  const list = blockItem.parent as Path;
  const block = list.node.type === "SwitchCase" ? (list.parent as Path) : list;
  const declaredIn = (path: Path): t.Identifier[] =>
    context.scopes.declarationsOf(path).get(id.name) ?? [];
  const owner = block.parent;
  const sharesOwnerScope = owner && (isFunction(owner.node) || owner.node.type === "CatchClause");
  const ownName = owner?.node.type === "FunctionExpression" ? owner.node.id : undefined;
  const [clash] = [
    ...declaredIn(block),
    ...varsOf(block.node).filter(({ name }) => name === id.name),
    ...(sharesOwnerScope ? declaredIn(owner) : []),
  ].filter((other) => other !== id && other !== ownName);
  // Point at whichever came second, as JavaScript does.
  if (clash)
    context.report(
      "LoopObjectRedeclared",
      rangeOf(clash).start > rangeOf(id).start ? clash : id,
      id.name,
    );
}

/** A loop object is a label, and labels with one name cannot be nested. */
function checkLabels(loops: LoopInfo[], context: Context): void {
  const objectIds = new Set(loops.map(({ object }) => object?.id));
  for (const { path, object } of loops) {
    if (
      object &&
      Array.from(labelsAround(path, context)).some(({ name }) => name === object.id.name)
    ) {
      context.report("LoopObjectIsLabel", object.id, object.id.name);
    }
  }
  for (const path of context.survey.labels) {
    const { label } = path.node;
    if (
      Array.from(labelsAround(path, context)).some(
        (id) => id.name === label.name && objectIds.has(id),
      )
    ) {
      context.report("LoopObjectIsLabel", label, label.name);
    }
  }
}

/** `topLevelIsShared`: other scripts, or later REPL lines, can see what the top level declares. */
export function analyzeLoopObjects(
  loops: LoopInfo[],
  topLevelIsShared: boolean,
  context: Context,
): void {
  const { survey, scopes } = context;
  const objects = new Map<t.Identifier | undefined, LoopObjectInfo>();
  const vars = new Map<Node, t.Identifier[]>();
  const varsOf = (block: Node): t.Identifier[] =>
    vars.get(block) ?? vars.set(block, varsIn(block)).get(block) ?? [];

  for (const loop of loops) {
    const id = loop.path.node.loopObject?.id;
    if (!id) continue;
    let blockItem = loop.statement;
    while (blockItem.parent && (!isInList(blockItem) || blockItem.key === "clauses"))
      blockItem = blockItem.parent;
    const isShadowed =
      scopes.resolve(id.name, childPath(loop.path, "body", loop.path.node.body))?.id !== id;
    loop.object = {
      id,
      blockItem,
      members: new Set(),
      simpleUses: [],
      needsObject: scopes.mayBeHoisted(id.name),
      isShadowed,
    };
    objects.set(id, loop.object);
    checkDeclaration(loop.object, varsOf, context);
    if (topLevelIsShared && blockItem.parent === survey.root) useWhole(loop.object);
  }
  if (objects.size === 0) return;
  checkLabels(loops, context);

  const evals = survey.names.get("eval")?.filter(isCalled) ?? [];
  for (const name of new Set(Array.from(objects.values(), ({ id }) => id.name))) {
    for (const path of [...(survey.names.get(name)?.filter(isVariable) ?? []), ...evals]) {
      const object = objects.get(scopes.resolve(name, path)?.id);
      if (object) noteUse(object, path, context);
    }
  }
}
