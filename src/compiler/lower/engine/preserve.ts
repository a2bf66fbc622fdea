// While one jump waits for a `finally` block, a second one in that block can store its own value
// and then be overridden. The first must still arrive with the value it had.
import type * as t from "@babel/types";
import type { JumpInfo, Path } from "../../analyze";
import { assign, block, declare, id } from "./build";
import { canComplete } from "./completion";
import type { Lowering } from "./model";

function valueTemporaryOf({ target }: JumpInfo, { plans }: Lowering): string | undefined {
  const plan = target && "loop" in target ? plans.get(target.loop) : undefined;
  if (target?.kind === "break") return plan?.exitOf(target.clause?.path.node).value.ifUsed;
  if (target?.kind === "continueWith") return plan?.item.ifUsed;
  return target?.kind === "send" ? plan?.sent.ifUsed : undefined;
}

type Temporaries = Map<Path<t.TryStatement>, Set<string>>;

/** The temporaries that each `finally` block must hand back as it found them. */
export function findValuesToPreserve(lowering: Lowering): Temporaries {
  const waiting: Temporaries = new Map();
  const preserved: Temporaries = new Map();
  const add = (map: Temporaries, key: Path<t.TryStatement>, name: string): unknown =>
    map.set(key, (map.get(key) ?? new Set<string>()).add(name));
  // In source order, so a try block's jumps come before those of its `finally`.
  for (const jump of lowering.analysis.jumps) {
    const temporary = valueTemporaryOf(jump, lowering);
    if (temporary === undefined) continue;
    for (const [index, { path, fromFinally }] of jump.leaves.entries()) {
      if (!fromFinally) add(waiting, path, temporary);
      else if (index > 0 && waiting.get(path)?.has(temporary)) add(preserved, path, temporary);
    }
  }
  return preserved;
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
