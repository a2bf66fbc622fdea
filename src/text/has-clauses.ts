import { readFileSync } from "node:fs";
import { asciiOfWideText, decodingsOf } from "./encoding";
import { readText, refuseIfTooLarge } from "./reader";
import { unreadScriptsOf } from "./unread-scripts";

/** Whether a file on disk has new syntax, right or wrong, in any encoding that it may be in. */
export function hasClauses(path: string): boolean {
  const areIn = (code: string): boolean => {
    refuseIfTooLarge(path, code);
    return (
      readText(path, code, { purpose: "run" }).kind !== "plain" ||
      unreadScriptsOf(path, code).some(({ isInComment }) => !isInComment)
    );
  };
  const bytes = readFileSync(path);
  if (areIn(asciiOfWideText(bytes) ?? "")) return true;
  for (const { code } of decodingsOf(bytes)) if (areIn(code)) return true;
  return false;
}
