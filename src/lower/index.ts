import type * as t from "@babel/types";
import { isExtended, type Analysis, type Path } from "../analyze";
import { rangeOf } from "../syntax";
import { labelled } from "./shared/build";
import { inheritComments } from "./shared/comments";
import { Lowering } from "./shared/context";
import { lowerRetry } from "./shared/continue-try";
import { renameCopies } from "./shared/copies";
import { helperSources } from "./shared/helpers";
import { lowerJump } from "./shared/jumps";
import { lowerLoop } from "./shared/loop";
import type { LowerOptions } from "./options";
import { LoopPlan, type PlanOf } from "./shared/plan";
import { findValuesToPreserve, preserveValues } from "./shared/preserve";
import { findShownValues } from "./shared/shown-values";
import { adoptBindings } from "./shared/values";

export type { Fragment } from "./shared/build";
export type { Preferences, Purpose, Typing } from "./options";
export type { Edits, Origin } from "./shared/tree";

export interface Lowered {
  /** Where statements were rewritten, as parsed. */
  changed: Path[];
  generatedNames: ReadonlySet<string>;
  /** Function declarations that the caller must add to the file. */
  helpers: string[];
}

interface Rewrite {
  path: Path;
  apply(): void;
}

function rewritesOf(plans: LoopPlan[], lowering: Lowering): Rewrite[] {
  const { retries } = lowering.analysis;
  const rewrites: Rewrite[] = plans.map((plan) => ({
    path: plan.loop.statement,
    apply: () => lowerLoop(plan),
  }));
  for (const [path, temporaries] of lowering.preserved) {
    rewrites.push({ path, apply: () => preserveValues(path, temporaries, lowering) });
  }
  for (const path of retries) rewrites.push({ path, apply: () => lowerRetry(path, lowering) });
  for (const [path, label] of lowering.addedLabels) {
    const statement = path.node as t.Statement;
    const apply = (): void =>
      lowering.tree.replace(path, inheritComments([labelled(label, statement)], statement));
    if (statement.type !== "TryStatement") rewrites.push({ path, apply });
  }
  // Inner statements first, so that each is still where the analysis saw it when its turn comes.
  return rewrites.sort(
    (a, b) => rangeOf(a.path.node).end - rangeOf(b.path.node).end || b.path.depth - a.path.depth,
  );
}

/** Rewrites the analysed tree, in place, to standard nodes. */
export function lower(analysis: Analysis, options: LowerOptions): Lowered {
  const lowering = new Lowering(analysis, options);
  // The plans are made, and so every question is asked, before the tree changes.
  const plans = analysis.loops.filter(isExtended).map((loop) => new LoopPlan(loop, lowering));
  const byLoop = new Map(plans.map((plan) => [plan.loop, plan]));
  const planOf: PlanOf = (loop) => byLoop.get(loop) as LoopPlan;
  for (const step of [findShownValues, adoptBindings, renameCopies])
    for (const plan of plans) step(plan);
  for (const { object } of plans) object?.inlineUses();
  for (const jump of analysis.jumps) lowerJump(jump, lowering, planOf);
  if (options.purpose !== "check") findValuesToPreserve(lowering, planOf);
  const rewrites = rewritesOf(plans, lowering);
  for (const rewrite of rewrites) rewrite.apply();
  return {
    changed: rewrites.map(({ path }) => path),
    generatedNames: lowering.names.generated,
    helpers: helperSources(lowering),
  };
}
