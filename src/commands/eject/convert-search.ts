// Finds the plainest ways to write some loops that leave the fewest type errors.
import type { Choice } from "../../compiler/lower";

/** A choice, and the way that is taken now. */
export interface Setting extends Choice {
  way: number;
}

/** It changes settings and pauses, to be told how many errors they give. */
export type Search = Generator<void, void, number>;

/** Every loop shows TypeScript the most that it can. */
export function showAll(settings: Setting[]): void {
  for (const setting of settings) if (setting.kind === "form") setting.way = setting.count - 1;
}

/**
 * Two loops may both have to change before one error goes. So all begin at their last form, and each
 * in turn takes its first way with the fewest errors. No way can bring them below `floor`.
 */
export function* search(settings: Setting[], floor: number = 0): Search {
  showAll(settings);
  let errors = yield;
  const literalsFirst = settings.toSorted((a, b) => b.kind.localeCompare(a.kind));
  for (const setting of literalsFirst) {
    const current = setting.way;
    let best = { way: current, errors: Infinity };
    for (setting.way = 0; setting.way < setting.count && best.errors > floor; setting.way++) {
      const found = setting.way === current ? errors : yield;
      if (found < best.errors) best = { way: setting.way, errors: found };
    }
    ({ way: setting.way, errors } = best);
  }
}
