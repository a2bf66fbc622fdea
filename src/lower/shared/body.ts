import type * as t from "@babel/types";
import type { Loop } from "../../syntax";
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
import { moveBindingToBody, repeatable, typedItem } from "./continue-with";
import { exitsAfterBody } from "./exits";
import { nest } from "../labels";
import type { LoopPlan } from "./plan";
import { withoutValues } from "./shown-values";
import { send } from "./steering";

/** `guard-for-in` and its like look for an `if` at the start of the body. */
function startsWithGuard({ type, body }: Loop): boolean {
  const [first] = body.type === "BlockStatement" ? body.body : [body];
  return type === "ForInStatement" && (!first || first.type === "IfStatement");
}

/** The user's body, and after it what some jumps do once they have left it. */
function withLandings(plan: LoopPlan): t.Statement {
  const { loop, lowering, hasContinueWith, sendLabel } = plan;
  const { node } = loop.path;
  const landings = exitsAfterBody(plan);
  if (sendLabel)
    landings.push({
      label: sendLabel,
      statements: withoutValues([send(id(plan.sent.use()), plan)], plan),
    });
  if (landings.length === 0) return node.body;
  const next = hasContinueWith ? breakTo : continueTo;
  const body = block(
    nest(lowering.before([], node.body, loop.path), canComplete([node.body]), landings, next),
  );
  return plan.shape === "inLoop" && startsWithGuard(node) ? ifElse(boolean(true), body) : body;
}

/** Puts the bookkeeping that a loop needs, if any, at the start of its body. */
export function lowerBody(plan: LoopPlan): void {
  const { loop, lowering, object } = plan;
  const { node } = loop.path;
  const quiet = (statements: t.Statement[]): t.Statement[] => withoutValues(statements, plan);

  const skipIf = (
    test: (toSkip: t.Expression) => t.Expression,
    leave: t.Statement,
  ): t.Statement[] =>
    object?.tracks("skip")
      ? [
          ifElse(
            test(object.place("skip")),
            block(quiet([assign(object.place("skip"), number(1), "-="), leave])),
          ),
        ]
      : [];
  const onItem = quiet(object?.count("index") ?? []);
  const lowersFlag = loop.emptyClause && lowering.purpose !== "check";
  const onEntry = quiet([
    ...(object?.count("count") ?? []),
    ...(lowersFlag ? [assign(id(plan.emptyFlag.use()), boolean(false))] : []),
  ]);

  let body = withLandings(plan);
  if (plan.hasContinueWith) {
    // Decided once per item: a `skip` in the body must not swallow a repeat of this iteration.
    const isSkipped = plan.variable("skipped");
    if (object?.tracks("skip"))
      onItem.push(declare("const", id(isSkipped.use()), isPositive(object.place("skip"))));
    const { declarations, item } = typedItem(plan);
    const prefix = [
      ...quiet(moveBindingToBody(item, plan)),
      ...skipIf(() => id(isSkipped.use()), breakTo()),
      ...onEntry,
    ];
    body = block([
      ...onItem,
      ...declarations,
      repeatable(plan.againLabel.ifUsed, lowering.before(prefix, body, loop.path)),
    ]);
  } else {
    const prefix = [...onItem, ...skipIf(isPositive, continueTo()), ...onEntry];
    if (prefix.length > 0) body = block(lowering.before(prefix, body, loop.path));
  }
  if (body !== node.body || node.loopObject) lowering.tree.set(node, "body", body, node.loopObject);
  delete node.loopObject;
}
