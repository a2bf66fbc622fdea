import type * as t from "@babel/types";
import { boundBy } from "../../syntax";
import { block, breakTo, declare, forever, id, labelled } from "./build";
import { canComplete } from "./completion";
import { bindItem, sourceSeesVariable } from "./head";
import type { LoopPlan } from "./model";

/** Makes the head take the bare item, and returns the statement that binds it as the head did. */
export function moveBindingToBody(item: t.Expression, plan: LoopPlan): t.Statement[] {
  const loop = plan.loop.path.node as t.ForXStatement;
  const { left } = loop;
  plan.lowering.tree.set(loop, "left", declare("let", id(plan.item.use())));
  return bindItem(left, item, plan.lowering);
}

/**
 * The head no longer declares the loop variables, so its source would see outer ones with their names.
 * A declaration that is never reached puts those names back in their dead zone.
 */
export function withDeadZone(statement: t.Statement, plan: LoopPlan): t.Statement {
  if (!sourceSeesVariable(plan.loop)) return statement;
  const label = plan.label("head").use();
  const unreached = plan.loop.variables.map(({ id: { name } }) => declare("let", id(name)));
  return labelled(label, block([statement, breakTo(label), ...unreached]));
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
