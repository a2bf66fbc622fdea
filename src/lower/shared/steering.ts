// `else as` and `continue send`. The loop stays a for-of, so the engine still steps and closes the
// iterator. It reads from a helper, which passes values in and keeps the result.
import type * as t from "@babel/types";
import { hasSend } from "../../analyze";
import { contains, rangeOf } from "../../syntax";
import { assignment, call, declare, fragment, id, indirect, member, run } from "./build";
import { canComplete } from "./completion";
import type { LoopPlan } from "./plan";
import { callTyped, dottedName } from "./types";

const SYNC = "[Symbol.iterator]";
const ASYNC = "[Symbol.asyncIterator]";

const loopOf = ({ loop }: LoopPlan): t.ForOfStatement => loop.path.node as t.ForOfStatement;

/** The type of a function with one overload for each protocol that the loop may use, and one more. */
function overloads(
  plan: LoopPlan,
  signature: (protocol: string, prefix: string) => string,
  fallback: string,
): string {
  return `{ ${loopOf(plan).await ? `${signature(ASYNC, "Async")}; ` : ""}${signature(SYNC, "")}; ${fallback} }`;
}

/** For a checker: the `next` method of the source's own iterator. */
function nextMethod(plan: LoopPlan): t.Expression {
  const source = id(plan.source.use());
  if (!loopOf(plan).await) return fragment`${source}${SYNC}().next`;
  const open = overloads(
    plan,
    (protocol) => `<I>(source: { ${protocol}(): I }): I`,
    "<S>(source: S): any",
  );
  return member(callTyped(open, source, plan.lowering.typing), "next");
}

/** Then the iterator may insist on a value. Only the first step has none, and a generator drops that. */
function alwaysSends({ loop, object }: LoopPlan): boolean {
  const skips = object && loop.object?.members.has("skip");
  return (
    !skips &&
    !canComplete([loop.path.node.body]) &&
    !loop.jumps.some(({ target }) => target?.kind === "continue")
  );
}

/** The loop reads the user's own expression, so that all that is wrong with it is reported. */
function nameSourceForChecker(plan: LoopPlan): t.Statement {
  const { tree, typing } = plan.lowering;
  const loop = loopOf(plan);
  const [source, name] = [plan.source.use(), dottedName(loop.right)];
  let items = name
    ? loop.right
    : assignment(tree.origin(id(source), "value", loop.right), indirect(loop.right));
  if (hasSend(plan.loop) && alwaysSends(plan)) {
    const signature = (protocol: string, prefix: string): string =>
      `<T>(source: { ${protocol}(): ${prefix}Iterator<T, any, any> }): ${prefix}Iterable<T>`;
    items = tree.origin(
      callTyped(overloads(plan, signature, "<S>(source: S): S"), items, typing),
      "value",
      loop.right,
    );
  }
  if (items !== loop.right) tree.set(loop, "right", items);
  return name ? declare("const", id(source), id(name)) : declare("let", id(source));
}

/** Returns the declaration of the source, for a loop that needs one. */
export function steerSource(plan: LoopPlan): t.Statement[] {
  const { loop, lowering } = plan;
  const { node } = loop.path;
  if (node.type !== "ForOfStatement" || !(loop.elseClause?.param || hasSend(loop))) return [];
  if (lowering.purpose === "check") return [nameSourceForChecker(plan)];

  const source = plan.source.use();
  const steered = call(id(lowering.helpers[node.await ? "async" : "sync"].use()), node.right);
  // In the head, the name of a loop variable does not mean what it means before the loop.
  const staysInHead = loop.variables.some(({ uses }) =>
    uses.some((use) => contains(rangeOf(node.right), rangeOf(use.node))),
  );
  lowering.tree.set(node, "right", staysInHead ? assignment(id(source), steered) : id(source));
  return [staysInHead ? declare("let", id(source)) : declare("const", id(source), steered)];
}

export function send(value: t.Expression, plan: LoopPlan): t.Statement {
  return run(
    call(
      plan.lowering.purpose === "check" ? nextMethod(plan) : member(id(plan.source.use()), "send"),
      value,
    ),
  );
}

export function resultOfSource(plan: LoopPlan): t.Expression {
  const { purpose, typing } = plan.lowering;
  const isAsync = loopOf(plan).await;
  if (purpose === "check") {
    const awaited = (type: string): string => (isAsync ? `Awaited<${type}>` : type);
    const result = awaited(
      `(Exclude<${awaited("Step")}, { done?: false }> & { value?: unknown })["value"]`,
    );
    return callTyped(`<Step>(step: Step) => ${result}`, call(nextMethod(plan)), typing);
  }
  const result = call(member(id(plan.source.use()), "result"));
  return isAsync ? { type: "AwaitExpression", argument: result } : result;
}
