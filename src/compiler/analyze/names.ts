import type * as t from "@babel/types";
import { flatMap } from "../syntax";
import type { Context } from "./context";
import type { Analysis, BreakClauseInfo, LoopInfo } from "./model";
import { stepsInFunction, type Path, type Step } from "./path";

type Loops = Pick<Analysis, "loopOf">;

export function clauseListing(loop: LoopInfo, name: string): BreakClauseInfo | undefined {
  return loop.breakClauses.find(({ path }) =>
    path.node.names.some((listed) => listed.name === name),
  );
}

export function namesListedBy(loop: LoopInfo): t.Identifier[] {
  return flatMap(loop.breakClauses, ({ path }) => path.node.names);
}

/** The loop that a step leaves, from its body or from one of its clauses. */
export function loopLeftBy({ outer, from }: Step, { loopOf }: Loops): LoopInfo | undefined {
  const isLeft =
    from.key === "clauses" || (from.key === "body" && outer.node.type !== "LabeledStatement");
  return isLeft ? loopOf.get(outer.node) : undefined;
}

/** The labels and loop objects around `path`. */
export function* labelsAround(path: Path, context: Loops): Generator<t.Identifier> {
  for (const step of stepsInFunction(path)) {
    if (step.outer.node.type === "LabeledStatement") yield step.outer.node.label;
    const loopObject = loopLeftBy(step, context)?.path.node.loopObject;
    if (loopObject) yield loopObject.id;
  }
}

/** Checks the names that a loop lists, once every break has found its target. */
export function checkNames(
  loop: LoopInfo,
  hiddenByLabel: ReadonlySet<t.Identifier>,
  context: Context,
): void {
  const listed = namesListedBy(loop);
  if (listed.length === 0) return;
  const outerLabels = new Set(
    Array.from(labelsAround(loop.statement, context), ({ name }) => name),
  );
  const used = new Set(
    loop.breakClauses.flatMap(({ breaks }) => breaks.map(({ label }) => label?.name)),
  );
  const seen = new Set<string>();
  for (const id of listed) {
    if (seen.has(id.name)) context.report("DuplicateBreakName", id, id.name);
    else if (outerLabels.has(id.name) || hiddenByLabel.has(id))
      context.report("BreakNameIsLabel", id, id.name);
    else if (!used.has(id.name)) context.report("UnusedBreakName", id, id.name);
    seen.add(id.name);
  }
}

/** The names that the loops around `path` list, the nearest first. */
export function namesInReach(path: Path, context: Loops): t.Identifier[] {
  return Array.from(stepsInFunction(path)).flatMap((step) => {
    const loop = step.from.key === "body" ? loopLeftBy(step, context) : undefined;
    return loop ? namesListedBy(loop) : [];
  });
}
