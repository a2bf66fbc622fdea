import type * as t from "@babel/types";
import { isExtended, type Analysis, type Path } from "../analyze";
import { rangeOf } from "../syntax";
import { labelled } from "./build";
import { inheritComments } from "./comments";
import { Lowering, type LowerOptions } from "./context";
import { lowerRetry } from "./continue-try";
import { helperSources } from "./helpers";
import { lowerJump } from "./jumps";
import { lowerLoop } from "./loop";
import { planOf } from "./plan";
import { findValuesToPreserve, preserveValues } from "./values";

export type { Purpose, Typing } from "./context";
export type { Edits } from "./tree";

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

function rewritesOf(lowering: Lowering): Rewrite[] {
  const { loops, retries } = lowering.analysis;
  const rewrites: Rewrite[] = loops
    .filter(isExtended)
    .map((loop) => ({ path: loop.statement, apply: () => lowerLoop(loop, lowering) }));
  for (const [path, temporaries] of lowering.preserved) {
    rewrites.push({ path, apply: () => preserveValues(path, temporaries, lowering) });
  }
  for (const [path, label] of lowering.addedLabels) {
    const retried = path as Path<t.TryStatement>;
    const addLabel = (): void =>
      lowering.tree.replace(
        path,
        inheritComments([labelled(label, path.node as t.Statement)], path.node),
      );
    rewrites.push({
      path,
      apply: retries.has(retried) ? () => lowerRetry(retried, lowering) : addLabel,
    });
  }
  // Inner statements first, so that each is still where the analysis saw it when its turn comes.
  return rewrites.sort(
    (a, b) => rangeOf(a.path.node).end - rangeOf(b.path.node).end || b.path.depth - a.path.depth,
  );
}

/** Rewrites the analysed tree, in place, to standard nodes. */
export function lower(analysis: Analysis, options: LowerOptions): Lowered {
  const lowering = new Lowering(analysis, options);
  for (const loop of analysis.loops) if (loop.object) planOf(loop, lowering).object?.inlineUses();
  for (const jump of analysis.jumps) lowerJump(jump, lowering);
  findValuesToPreserve(lowering);
  const rewrites = rewritesOf(lowering);
  for (const rewrite of rewrites) rewrite.apply();
  return {
    changed: rewrites.map(({ path }) => path),
    generatedNames: lowering.names.generated,
    helpers: helperSources(lowering),
  };
}
