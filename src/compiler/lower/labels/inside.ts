// The last resort for TypeScript, which forgets `table[key]` and destructured unions for any variable
// but the loop's own. As for a checker, the break clause stands in the loop. It closes the iterator first.
//
//     const source = closable(…);
//     for (const key of source) {
//       body: { … break body; … continue; }
//       source.return();
//       <clause>
//       break done;
//     }
import type * as t from "@babel/types";
import { hasSend, type LoopInfo } from "../../analyze";
import { call, id, member, run } from "../engine/build";
import { canComplete } from "../engine/completion";
import type { Form, Helper } from "../engine/model";
import { readThrough } from "../engine/helpers";
import { canShareVariables } from "./hoisted";
import { afterBreaking, labels, leaveAll, withLandings } from "./index";

const CLOSABLE: Helper = {
  name: "closable",
  text: `function* closable<T>(items: globalThis.Iterable<T>) {
  for (const item of items) yield item;
}`,
};

export function canHoldClauses(loop: LoopInfo): boolean {
  const isAsync = (loop.path.node as Partial<t.ForOfStatement>).await;
  return canShareVariables(loop) && !isAsync && !hasSend(loop) && !loop.elseClause?.param;
}

export const inside: Form = {
  sharesVariables: true,
  holdsClauses: true,
  declare: (plan) =>
    plan.loop.path.node.type === "ForOfStatement" ? readThrough(CLOSABLE, plan) : [],
  leavesBodyFirst: ({ clause }) => clause !== undefined,
  depart(exit, needsLabel, plan) {
    if (!exit.clause) return labels.depart(exit, needsLabel, plan);
    const source = plan.source.ifUsed;
    const close = source ? [run(call(member(id(source), "return")))] : [];
    const statements = [...close, ...afterBreaking(exit, plan)];
    return canComplete(statements) ? [...statements, leaveAll(needsLabel, plan)] : statements;
  },
  follow(loop, plan) {
    const withoutClause = plan.exits.filter(({ clause }) => !clause);
    return withLandings(loop, withoutClause, plan);
  },
};
