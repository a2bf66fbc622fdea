import type * as t from "@babel/types";
import type { LoopInfo } from "../analyze";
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
  update,
} from "./build";
import type { Lowering } from "./context";
import { moveBindingToBody, repeatable, typedItem } from "./continue-with";
import { withCopiesAfter } from "./loop-variables";
import { planOf } from "./plan";

/** Puts the bookkeeping that a loop needs, if any, at the start of its body. */
export function lowerBody(loop: LoopInfo, lowering: Lowering): void {
  const { node } = loop.path;
  const { tree } = lowering;
  const plan = planOf(loop, lowering);
  const { object } = plan;

  const skipIf = (
    test: (toSkip: t.Expression) => t.Expression,
    leave: t.Statement,
  ): t.Statement[] =>
    object?.tracks("skip")
      ? [ifElse(test(object.place("skip")), block([update(object.place("skip"), "--"), leave]))]
      : [];
  const onItem = object?.count("index") ?? [];
  const onEntry = [
    ...(object?.count("count") ?? []),
    ...(loop.emptyClause ? [assign(id(plan.emptyFlag.use()), boolean(false))] : []),
  ];

  let body = withCopiesAfter(
    node.body,
    plan.hasContinueWith ? breakTo() : continueTo(),
    loop,
    lowering,
  );
  if (plan.hasContinueWith) {
    // Decided once per item: a `skip` in the body must not swallow a repeat of this iteration.
    const isSkipped = plan.variable("skipped");
    if (object?.tracks("skip"))
      onItem.push(declare("const", id(isSkipped.use()), isPositive(object.place("skip"))));
    const { declarations, item } = typedItem(plan, lowering);
    onItem.push(...declarations);
    const binding = moveBindingToBody(node as t.ForXStatement, item, plan, lowering);
    const prefix = [...binding, ...skipIf(() => id(isSkipped.use()), breakTo()), ...onEntry];
    body = block([...onItem, repeatable(plan.againLabel.use(), tree.prepend(prefix, body))]);
  } else {
    const prefix = [...onItem, ...skipIf(isPositive, continueTo()), ...onEntry];
    if (prefix.length > 0) body = block(tree.prepend(prefix, body));
  }
  if (body !== node.body || node.loopObject) tree.set(node, "body", body, node.loopObject);
  delete node.loopObject;
}
