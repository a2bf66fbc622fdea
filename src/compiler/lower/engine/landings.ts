import type * as t from "@babel/types";
import { block, breakTo, labelled } from "./build";
import { canComplete, isEndless } from "./completion";
import type { LazyName } from "./names";
import type { LoopPlan } from "./model";

/** Code that a jump to `label` arrives at. */
export interface Landing {
  label: LazyName;
  statements: t.Statement[];
}

/**
 * Each landing follows a labelled block that holds everything before it. `leave` makes the jump that
 * keeps one part from falling into the next.
 */
export function nest(
  first: t.Statement[],
  fallsThrough: boolean,
  landings: Landing[],
  leave: () => t.Statement,
): t.Statement[] {
  let statements = first;
  for (const landing of landings) {
    if (fallsThrough) statements.push(leave());
    const label = landing.label.ifUsed;
    if (label !== undefined) statements = [labelled(label, block(statements))];
    statements = statements.concat(landing.statements);
    fallsThrough = label !== undefined && canComplete(landing.statements);
  }
  return statements;
}

/** The loop, what runs when it has run out, and then the landings. */
export function afterLoop(
  loop: t.Statement,
  runOut: t.Statement[],
  landings: Landing[],
  plan: LoopPlan,
): t.Statement[] {
  const canRunOut = plan.exitsNatively || !isEndless(plan.loop.path.node);
  const leave = (): t.Statement => breakTo(plan.doneLabel.use());
  return nest([loop, ...runOut], canRunOut && canComplete(runOut), landings, leave);
}
