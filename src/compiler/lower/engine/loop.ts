import type * as t from "@babel/types";
import type { LoopInfo } from "../../analyze";
import { flatMap, type Node } from "../../syntax";
import { lowerBody } from "./body";
import { block, boolean, declare, id, labelled } from "./build";
import { inheritComments } from "./comments";
import { legacyInitializer, withDeadZone } from "./continue-with";
import { repeatHint } from "./coverage";
import { resetObject } from "./loop-object";
import type { LoopPlan } from "./model";
import { withoutValues } from "./shown-values";

/** The nodes between the loop and `loop.statement`, which the lowering drops. */
function droppedParts({ labels, path, statement }: LoopInfo): Node[] {
  const parts: Node[] = [...labels];
  for (let outer = path.parent; outer && outer.depth > statement.depth; outer = outer.parent)
    parts.push(outer.node);
  return path.node.loopObject ? [...parts, path.node.loopObject] : parts;
}

/** Stacked labels break some of Babel's transforms, so a block goes between them. */
const withLabel = (statement: t.Statement, label: t.Identifier | string): t.Statement =>
  labelled(label, statement.type === "LabeledStatement" ? block([statement]) : statement);

/** The user's own labels stay the user's text, for a checker to report on. */
function ownLabel(name: string, { labels, object }: LoopInfo): t.Identifier | string {
  return labels.find((label) => label.name === name && label !== object?.id) ?? name;
}

function declareTemporaries(plan: LoopPlan): t.Statement[] {
  const { exits, emptyFlag, copies, lowering } = plan;
  return [
    ...(emptyFlag.ifUsed === undefined ? [] : [declare("let", id(emptyFlag.use()), boolean(true))]),
    ...flatMap(exits, (exit) =>
      exit.value.ifUsed ? [lowering.style.typing.declareValue(exit.value.ifUsed, exit)] : [],
    ),
    ...flatMap(copies.values(), ({ ifUsed }) =>
      ifUsed === undefined ? [] : [declare("let", id(ifUsed))],
    ),
  ];
}

/** Moves the variables of each `let` into the `let` before it. */
function inOneLet(statements: t.Statement[]): t.Statement[] {
  const isLet = (node: t.Statement | undefined): node is t.VariableDeclaration =>
    node?.type === "VariableDeclaration" && node.kind === "let";
  const joined: t.Statement[] = [];
  for (const statement of statements) {
    const previous = joined.at(-1);
    if (isLet(previous) && isLet(statement)) previous.declarations.push(...statement.declarations);
    else joined.push(statement);
  }
  return joined;
}

/** Whether our variables would be seen by code that they should not concern. */
function needsBlock({ loop, form, lowering }: LoopPlan): boolean {
  const parent = loop.statement.parent?.node.type;
  return (
    form.needsBlock ??
    (parent === "SwitchCase" || (parent === "Program" && lowering.style.isGlobal))
  );
}

export function lowerLoop(plan: LoopPlan): void {
  const { loop, object, form, iterator } = plan;
  const { node } = loop.path;
  const { style, tree } = plan.lowering;
  const dropped = droppedParts(loop);
  const setUp = [
    ...withoutValues(resetObject(plan), plan),
    ...(plan.hasContinueWith ? legacyInitializer(node as t.ForXStatement) : []),
  ];
  // These also lead the first clause.
  if (loop.clauses.length > 0 && node.trailingComments) node.trailingComments = undefined;
  if (iterator?.replaceLoop && node !== loop.statement.node) dropped.push(node);

  const source = iterator?.declare() ?? [];
  const ofForm = form.declare?.(plan) ?? [];
  lowerBody(plan);

  const unused = loop.labels.filter(
    (own) => own !== loop.object?.id && !loop.jumps.some(({ label }) => label?.name === own.name),
  );
  // In Svelte this label makes all of a statement reactive.
  const reactive = unused[0]?.name === "$" ? unused.shift() : undefined;
  const label = plan.loopLabel.ifUsed;
  const labels = label === undefined ? unused : [...unused, ownLabel(label, loop)];
  const withLabels = (inner: t.Statement): t.Statement => labels.reduceRight(withLabel, inner);
  const whole = iterator?.replaceLoop?.(withLabels) ?? withLabels(node);
  const ending = form.follow(plan.hasContinueWith ? withDeadZone(whole, plan) : whole, plan);

  const temporaries = [...ofForm, ...declareTemporaries(plan)];
  const variables = [...(style.sharesLet ? inOneLet(temporaries) : temporaries), ...source];
  let statements = [...setUp, ...variables, ...ending];
  const done = plan.doneLabel.ifUsed;
  if (done !== undefined) statements = [labelled(ownLabel(done, loop), block(statements))];
  else if (variables.length > 0 && needsBlock(plan)) statements = [block(statements)];
  if (reactive) statements = [labelled(reactive, block(statements))];

  const declarations = object?.declarations() ?? [];
  if (loop.object?.blockItem === loop.statement) statements.unshift(...declarations);
  else if (loop.object) tree.insertBefore(loop.object.blockItem, declarations);
  repeatHint(statements, plan);
  tree.replace(loop.statement, inheritComments(statements, loop.statement.node, ...dropped));
}
