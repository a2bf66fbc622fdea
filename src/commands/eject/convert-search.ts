// A loop can be ejected in several ways that run alike. This finds the plainest ways that leave the
// fewest type errors.
import type { Choice } from "../../compiler/lower";

/** A choice that the compiler offers, and the index of the way that is being tried. */
export interface Setting extends Choice {
  way: number;
}

/** A search changes the settings and yields. It is resumed with the number of errors that they give. */
export type Search = Generator<void, void, number>;

/** Gives each loop its last form, in which TypeScript can follow control best. */
export function takeLastForms(settings: Setting[]): void {
  for (const setting of settings) if (setting.kind === "form") setting.way = setting.count - 1;
}

/**
 * Two loops may both have to change before one error goes away. So all loops begin at their last form,
 * and each in turn goes back to the plainest way that adds no error. `floor` is the number of errors
 * that no way can remove: a way that reaches it is good enough.
 */
export function* search(settings: Setting[], floor: number = 0): Search {
  takeLastForms(settings);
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
