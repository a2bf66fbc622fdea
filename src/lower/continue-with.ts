import type * as t from "@babel/types";
import { boundBy } from "../syntax";
import { assign, breakTo, declare, forever, id, labelled } from "./build";
import { commentsOf, withComments } from "./comments";
import { canComplete } from "./completion";
import type { Lowering } from "./context";
import type { LoopPlan } from "./plan";

/**
 * The item, for the head's pattern to bind. TypeScript would infer its type from what `continue
 * with` assigns, which usually depends on that pattern, and give up on the circle. So the type is
 * named first.
 */
export function typedItem(
  plan: LoopPlan,
  { typing }: Lowering,
): { declarations: t.Statement[]; item: t.Expression } {
  const item = plan.item.use();
  if (typing === "none") return { declarations: [], item: id(item) };
  const alias = plan.variable("Item").use();
  const typeAnnotation: t.TSType = { type: "TSTypeReference", typeName: id(alias) };
  const typeOfItem: t.TSType = { type: "TSTypeQuery", exprName: id(item) };
  return {
    declarations: [{ type: "TSTypeAliasDeclaration", id: id(alias), typeAnnotation: typeOfItem }],
    item: { type: "TSAsExpression", expression: id(item), typeAnnotation },
  };
}

/** Makes the head take the bare item, and returns the statement that binds it as the head did. */
export function moveBindingToBody(
  loop: t.ForXStatement,
  item: t.Expression,
  plan: LoopPlan,
  { tree }: Lowering,
): t.Statement[] {
  const { left } = loop;
  tree.set(loop, "left", declare("let", id(plan.item.use())));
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

/** `label: for (;;) { …; break; }`, which runs once unless `continue label` starts it again. */
export function repeatable(label: string, statements: t.Statement[]): t.Statement {
  return labelled(
    label,
    forever(canComplete(statements) ? [...statements, breakTo()] : statements),
  );
}
