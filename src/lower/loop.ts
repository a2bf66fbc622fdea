import type * as t from "@babel/types";
import { stepsOut, type LoopInfo } from "../analyze";
import type { Node } from "../syntax";
import { lowerBody } from "./body";
import { block, boolean, breakTo, declare, id, labelled } from "./build";
import { lowerClauses, type Endings } from "./clauses";
import { inheritComments } from "./comments";
import { canComplete, isEndless } from "./completion";
import type { Lowering } from "./context";
import { legacyInitializer } from "./continue-with";
import { keepResult } from "./else-as";
import { planOf, type LoopPlan } from "./plan";
import { declareValues } from "./values";

/**
 * Each landing follows a labelled block that holds everything before it:
 *
 *     _denied: {
 *       _found: {
 *         for (…) {…}
 *         <ran out>
 *         break _done;
 *       }
 *       <found>
 *       break _done;
 *     }
 *     <denied>
 */
function nestLandings(
  loop: t.Statement,
  canRunOut: boolean,
  { runOut, landings }: Endings,
  plan: LoopPlan,
): t.Statement[] {
  let statements = [loop, ...runOut];
  let fallsThrough = canRunOut && canComplete(runOut);
  for (const landing of landings) {
    if (fallsThrough) statements.push(breakTo(plan.doneLabel.use()));
    const label = landing.label.ifUsed;
    if (label !== undefined) statements = [labelled(label, block(statements))];
    statements = statements.concat(landing.statements);
    fallsThrough = label !== undefined && canComplete(landing.statements);
  }
  return statements;
}

/** The nodes between the loop and `loop.statement`, which the lowering drops. */
function droppedParts(loop: LoopInfo): Node[] {
  const wrappers = Array.from(stepsOut(loop.path), ({ outer }) => outer).filter(
    ({ depth }) => depth > loop.statement.depth,
  );
  const { loopObject } = loop.path.node;
  return [...loop.labels, ...wrappers.map(({ node }) => node), ...(loopObject ? [loopObject] : [])];
}

export function lowerLoop(loop: LoopInfo, lowering: Lowering): void {
  const { node } = loop.path;
  const { tree } = lowering;
  const plan = planOf(loop, lowering);
  const dropped = droppedParts(loop);
  const setUp = [
    ...(plan.object?.resets(loop) ?? []),
    ...(plan.hasContinueWith ? legacyInitializer(node as t.ForXStatement) : []),
  ];
  // These also lead the first clause.
  if (loop.clauses.length > 0) node.trailingComments = undefined;

  if (loop.elseClause?.param && node.type === "ForOfStatement") keepResult(node, plan, lowering);
  lowerBody(loop, lowering);
  const label = plan.loopLabel.ifUsed;
  const canRunOut = plan.exitsNatively || !isEndless(node);
  const nested = nestLandings(
    label === undefined ? node : labelled(label, node),
    canRunOut,
    lowerClauses(loop, lowering),
    plan,
  );

  const flag = plan.emptyFlag.ifUsed;
  const variables = [
    ...(flag === undefined ? [] : [declare("let", id(flag), boolean(true))]),
    ...declareValues(loop, lowering),
    ...plan.temporaries().map((name) => declare("let", id(name))),
  ];
  let statements = [...setUp, ...variables, ...nested];
  const done = plan.doneLabel.ifUsed;
  // At the top of a script, or on a REPL line, our variables would be seen by all that follows.
  const needsBlock = variables.length > 0 && loop.statement.parent?.node.type !== "BlockStatement";
  if (done !== undefined) statements = [labelled(done, block(statements))];
  else if (needsBlock) statements = [block(statements)];

  const declarations = plan.object?.declarations() ?? [];
  if (loop.object?.blockItem === loop.statement) statements.unshift(...declarations);
  else if (loop.object) tree.insertBefore(loop.object.blockItem, declarations);
  tree.replace(loop.statement, inheritComments(statements, loop.statement.node, ...dropped));
}
