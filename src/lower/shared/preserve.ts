// While one jump waits for a `finally` block, a second one in that block can store its own value
// and then be overridden. The first must still arrive with the value it had.
import type * as t from "@babel/types";
import type { JumpInfo, Path } from "../../analyze";
import { assign, block, declare, id } from "./build";
import { canComplete } from "./completion";
import type { Lowering } from "./context";
import type { PlanOf } from "./plan";

function valueTemporaryOf({ target }: JumpInfo, planOf: PlanOf): string | undefined {
  switch (target?.kind) {
    case "continueWith":
      return planOf(target.loop).item.ifUsed;
    case "send":
      return planOf(target.loop).sent.ifUsed;
    case "break":
      return target.clause && planOf(target.loop).exitOf(target.clause.path.node).value.ifUsed;
    default:
      return undefined;
  }
}

export function findValuesToPreserve(lowering: Lowering, planOf: PlanOf): void {
  const waiting = new Map<Path, Set<string>>();
  const add = <Key>(map: Map<Key, Set<string>>, key: Key, name: string): unknown =>
    map.set(key, (map.get(key) ?? new Set<string>()).add(name));
  // In source order, so a try block's jumps come before those of its `finally`.
  for (const jump of lowering.analysis.jumps) {
    const temporary = valueTemporaryOf(jump, planOf);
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
    copy: lowering.names.variable(path, "saved"),
  }));
  const saves = saved.map(({ name, copy }) => declare("const", id(copy), id(name)));
  const restores = saved.map(({ name, copy }) => assign(id(name), id(copy)));
  lowering.tree.set(
    path.node,
    "finalizer",
    block([...lowering.tree.prepend(saves, finalizer), ...restores]),
  );
}
