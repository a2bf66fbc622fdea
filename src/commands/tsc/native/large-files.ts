// Refuses a file that is too large to lower, as early as we can know of it.
import { readFileSync } from "node:fs";
import { statOf, unlessUnreadable } from "../../../project/disk";
import { textOf } from "../../../typescript/decode";
import { refuseIfTooLargeToLower } from "../find-extended";

/**
 * Only files above this many bytes are read and compared with the real size limit, which is much
 * higher.
 */
const LARGE = 2 ** 20;

export function refuseLargeFiles(names: string[]): void {
  for (const name of names) {
    const stats = statOf(name);
    const bytes =
      stats?.isFile() && stats.size > LARGE && unlessUnreadable(() => readFileSync(name));
    if (bytes) refuseIfTooLargeToLower(name, textOf(bytes));
  }
}
