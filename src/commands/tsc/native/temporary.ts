import { mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/**
 * Returns the new folder's real path, which is the one that tsc prints. The name starts with a dot,
 * so that `include` skips it if TMPDIR is inside the project.
 */
export const makeTemporaryFolder = (): string =>
  realpathSync.native(mkdtempSync(join(tmpdir(), ".loop-clauses-")));
