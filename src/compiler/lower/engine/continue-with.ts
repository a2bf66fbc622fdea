import type * as t from "@babel/types";
import { boundBy } from "../../syntax";
import { assign, breakTo, declare, forever, id, labelled } from "./build";
import { commentsOf, withComments } from "./comments";
import { canComplete } from "./completion";
import type { LoopPlan } from "./model";

/** Makes the head take the bare item, and returns the statement that binds it as the head did. */
export function moveBindingToBody(item: t.Expression, plan: LoopPlan): t.Statement[] {
  const loop = plan.loop.path.node as t.ForXStatement;
  const { left } = loop;
  plan.lowering.tree.set(loop, "left", declare("let", id(plan.item.use())));
  if (left.type !== "VariableDeclaration") return [assign(left, item)];
  const [declarator] = left.declarations as [t.VariableDeclarator];
  return withComments(commentsOf(left, declarator), [
    declare(left.kind, declarator.id as t.LVal, item),
  ]);
}

/** Sloppy code may write `for (var key = first in object)`, which assigns before the loop. */
export function legacyInitializer({ left }: t.ForXStatement): t.Statement[] {
  const init = left.type === "VariableDeclaration" ? left.declarations[0]?.init : undefined;
  return init ? boundBy(left).map(({ name }) => declare("var", id(name), init)) : [];
}

/** `while (true) { …; break; }`, which runs once unless a `continue` starts it again. */
export function repeatable(label: string | undefined, statements: t.Statement[]): t.Statement {
  const loop = forever(canComplete(statements) ? [...statements, breakTo()] : statements);
  return label === undefined ? loop : labelled(label, loop);
}
