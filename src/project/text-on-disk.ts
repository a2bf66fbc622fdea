import { readFileSync } from "node:fs";
import { asWritten } from "./view";

/**
 * A module's text as the user wrote it, also under `loop-clauses run`. It is empty for a virtual
 * module, which has no file and is loaded by the plugin that made it up.
 */
export function textOnDisk(path: string): string {
  try {
    return asWritten(path, readFileSync(path, "utf8"));
  } catch {
    return "";
  }
}
