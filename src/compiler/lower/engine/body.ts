import type * as t from "@babel/types";
import {
  assign,
  block,
  boolean,
  breakTo,
  continueTo,
  declare,
  id,
  ifElse,
  isPositive,
  number,
} from "./build";
import { canComplete } from "./completion";
import { moveBindingToBody, repeatable } from "./continue-with";
import { nest } from "./landings";
import { setMember } from "./loop-object";
import type { LoopPlan } from "./model";
import { withoutValues } from "./shown-values";

/**
 * The user's body, and after it what some jumps do once they have left it, and with it all that can
 * cancel them, or that shadows or changes a loop variable:
 *
 *     foundBody: { <body>; continue; }
 *     found = true;
 *     break;
 */
function withLandings(plan: LoopPlan): t.Statement {
  const { loop, form, lowering, hasContinueWith, sendLabel } = plan;
  const { body } = loop.path.node;
  const landings = plan.exits
    .filter((exit) => form.leavesBodyFirst(exit, plan))
    .map((exit) => ({
      label: exit.bodyLabel,
      statements: withoutValues(form.depart(exit, hasContinueWith, plan), plan),
    }));
  if (sendLabel.ifUsed) {
    const statements = withoutValues([assign(id(plan.hasSent.use()), boolean(true))], plan);
    landings.push({ label: sendLabel, statements });
  }
  if (landings.length === 0) return body;
  const first = lowering.style.steering.before([], body, plan);
  return block(nest(first, canComplete([body]), landings, hasContinueWith ? breakTo : continueTo));
}

/** Puts the bookkeeping that a loop needs, if any, at the start of its body. */
export function lowerBody(plan: LoopPlan): void {
  const { loop, lowering, object } = plan;
  const { steering, typing } = lowering.style;
  const { node } = loop.path;
  const quiet = (statements: t.Statement[]): t.Statement[] => withoutValues(statements, plan);

  const toSkip = (): t.LVal & t.Expression => object?.place("skip") as t.Identifier;
  const skips = object?.tracks("skip");
  const skipIf = (test: t.Expression, leave: t.Statement): t.Statement =>
    ifElse(test, block(quiet([assign(toSkip(), number(1), "-="), leave])));
  // React Compiler skips a function where a closure sees a variable that `++` changes.
  const onItem = quiet(setMember("index", number(1), plan, "+="));
  const onEntry = quiet([...setMember("count", number(1), plan, "+="), ...steering.enter(plan)]);

  const takeItem = (): t.Statement[] => plan.iterator?.takeItem?.() ?? [];

  let body = withLandings(plan);
  if (plan.hasContinueWith) {
    // Decided once per item: a `skip` in the body must not swallow a repeat of this iteration.
    const isSkipped = plan.variable("skipped");
    if (skips) onItem.push(declare("const", id(isSkipped.use()), isPositive(toSkip())));
    const { declarations, item } = typing.item(plan);
    const prefix = [
      ...quiet(moveBindingToBody(item, plan)),
      ...(skips ? [skipIf(id(isSkipped.use()), breakTo())] : []),
      ...onEntry,
    ];
    const again = repeatable(plan.againLabel.ifUsed, steering.before(prefix, body, plan));
    body = block([...takeItem(), ...onItem, ...declarations, again]);
  } else {
    const skip = skips ? [skipIf(isPositive(toSkip()), continueTo())] : [];
    const prefix = [...takeItem(), ...onItem, ...skip, ...onEntry];
    if (prefix.length > 0) body = block(steering.before(prefix, body, plan));
  }
  if (body !== node.body || node.loopObject) lowering.tree.set(node, "body", body, node.loopObject);
  delete node.loopObject;
}
