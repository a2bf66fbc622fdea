import type * as t from "@babel/types";
import { boundBy } from "../syntax/declarations";
import { assign, breakTo, declare, forever, id, labelled } from "./build";
import { commentsOf, withComments } from "./comments";
import { canComplete } from "./completion";
import type { Lowering } from "./context";
import type { LoopPlan } from "./plan";

/** Makes the head take the bare item, and returns the statement that binds it as the head did. */
export function moveBindingToBody(
  loop: t.ForXStatement,
  plan: LoopPlan,
  { tree }: Lowering,
): t.Statement[] {
  const { left } = loop;
  const item = plan.item.use();
  tree.set(loop, "left", declare("let", id(item)));
  if (left.type !== "VariableDeclaration") return [assign(left, id(item))];
  const [declarator] = left.declarations as [t.VariableDeclarator];
  return withComments(commentsOf(left, declarator), [
    declare(left.kind, declarator.id as t.LVal, id(item)),
  ]);
}

/** Sloppy code may write `for (var key = first in object)`, which assigns before the loop. */
export function legacyInitializer({ left }: t.ForXStatement): t.Statement[] {
  const init = left.type === "VariableDeclaration" ? left.declarations[0]?.init : undefined;
  return init ? boundBy(left).map(({ name }) => declare("var", id(name), init)) : [];
}

/** `label: for (;;) { …; break; }`, which runs once unless `continue label` starts it again. */
export function repeatable(label: string, statements: t.Statement[]): t.Statement {
  return labelled(
    label,
    forever(canComplete(statements) ? [...statements, breakTo()] : statements),
  );
}
