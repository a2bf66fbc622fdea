import type * as t from "@babel/types";
import type { BreakClauseInfo, JumpInfo, LoopInfo, Path } from "../analyze";
import { assign, block, declare, id, voidZero } from "./build";
import { canComplete } from "./completion";
import type { Lowering } from "./context";
import { planOf } from "./plan";

function isAnonymous(value: t.Expression): boolean {
  if (value.type === "FunctionExpression" || value.type === "ClassExpression") return !value.id;
  if (value.type === "ArrowFunctionExpression") return true;
  return "expression" in value && isAnonymous(value.expression);
}

export function storeValue(
  temporary: t.Identifier,
  value: t.Expression,
  { typing }: Lowering,
): t.Statement {
  // Assigned directly, a function would take the temporary's name, and `[]` the type `any[]`.
  const isUntypedArray =
    typing !== "none" && value.type === "ArrayExpression" && value.elements.length === 0;
  return assign(
    temporary,
    isAnonymous(value) || isUntypedArray
      ? { type: "SequenceExpression", expressions: [voidZero(), value] }
      : value,
  );
}

/** The type written on a clause's binding. On the temporary, it lets a checker judge each break. */
export function typeOfValue(
  { path }: BreakClauseInfo,
  { typing }: Lowering,
): t.Identifier["typeAnnotation"] {
  return typing === "none" ? undefined : (path.node.param as t.Identifier | null)?.typeAnnotation;
}

export function declareValues(loop: LoopInfo, lowering: Lowering): t.Statement[] {
  return loop.breakClauses.flatMap((clause) => {
    const name = planOf(loop, lowering).valueFor(clause).ifUsed;
    if (name === undefined) return [];
    return declare("let", { ...id(name), typeAnnotation: typeOfValue(clause, lowering) });
  });
}

function valueTemporaryOf({ target }: JumpInfo, lowering: Lowering): string | undefined {
  if (target?.kind === "continueWith") return planOf(target.loop, lowering).item.ifUsed;
  if (target?.kind !== "break" || !target.clause) return undefined;
  return planOf(target.loop, lowering).valueFor(target.clause).ifUsed;
}

/**
 * While one jump waits for a `finally` block, a second one in that block can store its own value
 * and then be overridden. The first must still arrive with the value it had.
 */
export function findValuesToPreserve(lowering: Lowering): void {
  const waiting = new Map<Path, Set<string>>();
  const add = <Key>(map: Map<Key, Set<string>>, key: Key, name: string): unknown =>
    map.set(key, (map.get(key) ?? new Set<string>()).add(name));
  // In source order, so a try block's jumps come before those of its `finally`.
  for (const jump of lowering.analysis.jumps) {
    const temporary = valueTemporaryOf(jump, lowering);
    if (temporary === undefined) continue;
    for (const [index, { path, fromFinally }] of jump.leaves.entries()) {
      if (!fromFinally) add(waiting, path, temporary);
      else if (index > 0 && waiting.get(path)?.has(temporary))
        add(lowering.preserved, path, temporary);
    }
  }
}

export function preserveValues(
  path: Path<t.TryStatement>,
  temporaries: Set<string>,
  lowering: Lowering,
): void {
  const finalizer = path.node.finalizer as t.BlockStatement;
  if (!canComplete([finalizer])) return;
  const saved = Array.from(temporaries, (name) => ({
    name,
    copy: lowering.variableAt(path, "saved"),
  }));
  const saves = saved.map(({ name, copy }) => declare("const", id(copy), id(name)));
  const restores = saved.map(({ name, copy }) => assign(id(name), id(copy)));
  lowering.tree.set(
    path.node,
    "finalizer",
    block([...lowering.tree.prepend(saves, finalizer), ...restores]),
  );
}
