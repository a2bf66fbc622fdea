import type * as t from "@babel/types";
import type { LoopInfo } from "../../analyze";
import type { Node } from "../../syntax";
import { lowerBody } from "./body";
import { block, boolean, declare, id, labelled } from "./build";
import { inheritComments } from "./comments";
import { legacyInitializer } from "./continue-with";
import { hoistVariables } from "./copies";
import { repeatHint } from "./coverage";
import { declareFlag, withFlags } from "../flags";
import { withLabels } from "../labels";
import type { LoopPlan } from "./plan";
import { withoutValues } from "./shown-values";
import { steerSource } from "./steering";
import { declareValue } from "./values";

/** The nodes between the loop and `loop.statement`, which the lowering drops. */
function droppedParts(loop: LoopInfo): Node[] {
  const parts: Node[] = [...loop.labels];
  for (
    let outer = loop.path.parent;
    outer && outer.depth > loop.statement.depth;
    outer = outer.parent
  )
    parts.push(outer.node);
  const { loopObject } = loop.path.node;
  return loopObject ? [...parts, loopObject] : parts;
}

/** A checker gets the user's own labels where it can, those that nothing uses included. */
function withLabel(
  name: string | undefined,
  statement: t.Statement,
  { loop, lowering }: LoopPlan,
): t.Statement {
  if (name === undefined) return statement;
  const own = loop.labels.find((label) => label.name === name && label !== loop.object?.id);
  return labelled(own && lowering.purpose === "check" ? own : name, statement);
}

function labelledLoop(plan: LoopPlan): t.Statement {
  const { labels, jumps, path, object } = plan.loop;
  const isUnused = ({ name }: t.Identifier): boolean =>
    name !== object?.id.name && !jumps.some(({ label }) => label?.name === name);
  const unused = plan.lowering.purpose === "check" ? labels.filter(isUnused) : [];
  return unused.reduceRight(
    (body: t.Statement, label) => labelled(label, body),
    withLabel(plan.loopLabel.ifUsed, path.node, plan),
  );
}

function declareTemporaries(plan: LoopPlan): t.Statement[] {
  const { exits, emptyFlag, copies, sent } = plan;
  return [
    ...exits.flatMap((exit) => declareFlag(exit, plan)),
    ...(emptyFlag.ifUsed === undefined ? [] : [declare("let", id(emptyFlag.use()), boolean(true))]),
    ...exits.flatMap((exit) => declareValue(exit, plan)),
    ...[...copies.values(), sent].flatMap(({ ifUsed }) =>
      ifUsed === undefined ? [] : declare("let", id(ifUsed)),
    ),
  ];
}

/** Whether our variables would be seen by code that they should not concern. */
function needsBlock({ loop, lowering, shape }: LoopPlan): boolean {
  const { purpose, typing, analysis } = lowering;
  const parent = loop.statement.parent?.node.type;
  if (shape === "hoisted" || purpose === "check" || parent === "SwitchCase") return true;
  // A reader would not wrap them, but TypeScript minds a global with the name of another.
  return (
    parent === "Program" && analysis.topLevelIsShared && (purpose === "run" || typing !== "none")
  );
}

export function lowerLoop(plan: LoopPlan): void {
  const { loop, object, shape } = plan;
  const { node } = loop.path;
  const { tree } = plan.lowering;
  const dropped = droppedParts(loop);
  const setUp = [
    ...withoutValues(object?.resets() ?? [], plan),
    ...(plan.hasContinueWith ? legacyInitializer(node as t.ForXStatement) : []),
  ];
  // These also lead the first clause.
  if (loop.clauses.length > 0) node.trailingComments = undefined;

  const fromHead = [...(shape === "hoisted" ? hoistVariables(plan) : []), ...steerSource(plan)];
  lowerBody(plan);
  const withClauses = (shape === "flags" ? withFlags : withLabels)(labelledLoop(plan), plan);
  const variables = [...declareTemporaries(plan), ...fromHead];

  let statements = [...setUp, ...variables, ...withClauses];
  const done = shape === "flags" ? undefined : plan.doneLabel.ifUsed;
  if (done !== undefined || (variables.length > 0 && needsBlock(plan)))
    statements = [withLabel(done, block(statements), plan)];

  // In Svelte this label makes a statement reactive.
  if (
    loop.labels[0]?.name === "$" &&
    !loop.jumps.some(({ label }) => label?.name === "$") &&
    plan.lowering.purpose !== "check"
  )
    statements = [labelled("$", block(statements))];

  const declarations = object?.declarations() ?? [];
  if (loop.object?.blockItem === loop.statement) statements.unshift(...declarations);
  else if (loop.object) tree.insertBefore(loop.object.blockItem, declarations);
  repeatHint(statements, plan);
  tree.replace(loop.statement, inheritComments(statements, loop.statement.node, ...dropped));
}
