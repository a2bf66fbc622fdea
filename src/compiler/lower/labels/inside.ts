// The last resort for TypeScript, which forgets `table[key]` and destructured unions for any variable
// but the loop's own. As for a checker, the break clause stands in the loop. It closes the iterator first.
//
//     const source = <a generator that yields the items>;
//     for (const key of source) {
//       body: { … break body; … continue; }
//       source.return();
//       <clause>
//       break done;
//     }
import type * as t from "@babel/types";
import { hasSend, type LoopInfo } from "../../analyze";
import { declare, fragment, id, run } from "../engine/build";
import { canComplete } from "../engine/completion";
import { sourceSeesVariable } from "../engine/head";
import type { Form, LoopPlan } from "../engine/model";
import { forOf, globalAt } from "../iterators";
import { canShareVariables } from "./hoisted";
import { afterBreaking, labels, leaveAll, withLandings } from "./index";

/** Before the loop, the source could not keep its line, or the name of a loop variable its meaning. */
const staysInHead = ({ loop, lowering }: LoopPlan): boolean =>
  lowering.style.keepsOrder || sourceSeesVariable(loop);

/** Makes the loop read from a generator, since closing one of those twice does no harm. */
function readThroughGenerator(plan: LoopPlan): t.Statement[] {
  const { tree } = plan.lowering;
  const loop = forOf(plan);
  const source = plan.source.use();
  const items = loop.right.type === "SequenceExpression" ? fragment`(${loop.right})` : loop.right;
  if (!staysInHead(plan)) {
    tree.set(loop, "right", id(source));
    const generator = fragment`(function* (items) { for (const item of items) yield item; })(${items})`;
    return [declare("const", id(source), generator)];
  }
  // An array has nothing to close, and keeps its speed. A missing source keeps the engine's own error.
  const key = (): t.Expression => fragment`[${globalAt("Symbol", plan)}.iterator]`;
  const untyped = (): t.Expression => fragment`${globalAt("Object", plan)}(items)`;
  const isArray = fragment`${globalAt("Array", plan)}.isArray(items) && ${untyped()}${key()} === []${key()}`;
  const generator = fragment`(function* () { for (const item of ${untyped()}) yield item; })()`;
  const chosen = fragment`items == null || (${isArray}) ? items : (${source} = ${generator})`;
  const wrap = fragment`/* istanbul ignore next */ (items) => (${chosen}) as unknown as typeof items`;
  tree.set(loop, "right", fragment`(${wrap})(${items})`);
  return [declare("let", fragment`${source}: { return(value?: void): unknown } | undefined`)];
}

export function canHoldClauses(loop: LoopInfo): boolean {
  const isAsync = (loop.path.node as Partial<t.ForOfStatement>).await;
  return canShareVariables(loop) && !isAsync && !hasSend(loop) && !loop.elseClause?.param;
}

export const inside: Form = {
  sharesVariables: true,
  holdsClauses: true,
  declare: (plan) =>
    plan.loop.path.node.type === "ForOfStatement" ? readThroughGenerator(plan) : [],
  leavesBodyFirst: ({ clause }) => clause !== undefined,
  depart(exit, needsLabel, plan) {
    if (!exit.clause) return labels.depart(exit, needsLabel, plan);
    const source = plan.source.ifUsed;
    const close = source ? [run(fragment`${source}${staysInHead(plan) ? "?." : "."}return()`)] : [];
    const statements = [...close, ...afterBreaking(exit, plan)];
    return canComplete(statements) ? [...statements, leaveAll(needsLabel, plan)] : statements;
  },
  follow(loop, plan) {
    const withoutClause = plan.exits.filter(({ clause }) => !clause);
    return withLandings(loop, withoutClause, plan);
  },
};
