import type * as t from "@babel/types";
import type { BreakClauseInfo, LoopInfo } from "../analyze";
import { arrow, assign, block, breakTo, call, declare, id, labelled } from "./build";
import { canComplete } from "./completion";
import type { Lowering } from "./context";
import { planOf, type LoopPlan } from "./plan";

/** The last steps of a break to `clause`: store the variables that it uses, and jump. */
export function leaveForClause(clause: BreakClauseInfo, plan: LoopPlan): t.Statement[] {
  const stores = Array.from(clause.copies, (variable) => {
    const current = id(variable.id.name);
    // Only a closure can read a variable after its loop, when the user's own has had its last chance.
    return assign(
      id(plan.copyOf(variable).use()),
      variable.isAssignedByClosure ? arrow(current) : current,
    );
  });
  return [...stores, breakTo(plan.labelOf(clause).use())];
}

/**
 * Lets a break first leave the body, and with it all that shadows or changes a loop variable:
 *
 *     _foundBody: { <body>; continue; }
 *     _x = x;
 *     break _found;
 */
export function withCopiesAfter(
  body: t.Statement,
  next: t.Statement,
  loop: LoopInfo,
  lowering: Lowering,
): t.Statement {
  const plan = planOf(loop, lowering);
  const clauses = loop.breakClauses.filter(({ copiesAfterBody }) => copiesAfterBody);
  if (clauses.length === 0) return body;
  let statements = [...lowering.tree.prepend([], body), ...(canComplete([body]) ? [next] : [])];
  for (const clause of clauses) {
    statements = [
      labelled(plan.bodyLabelOf(clause).use(), block(statements)),
      ...leaveForClause(clause, plan),
    ];
  }
  return block(statements);
}

export function declareCopies(
  loop: LoopInfo,
  { copies }: BreakClauseInfo,
  lowering: Lowering,
): t.Statement[] {
  return loop.variables
    .filter((variable) => copies.has(variable))
    .map((variable) => {
      const stored = id(planOf(loop, lowering).copyOf(variable).use());
      const copy = lowering.tree.origin(id(variable.id.name), variable.id);
      const kind = variable.isCopyAssigned && !variable.isConstant ? "let" : "const";
      return declare(kind, copy, variable.isAssignedByClosure ? call(stored) : stored);
    });
}
