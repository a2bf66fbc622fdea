// babel-node's REPL compiles each entry as a file of its own, named REPL1, REPL2 and so on.
import { isParseError } from "../compiler/errors";

export interface Caller {
  caller?: { name?: string };
  filename?: string | null;
}

export function isRepl({ caller, filename }: Caller): boolean {
  return caller?.name === "@babel/node" && /(?:^|[\\/])REPL\d+$/.test(filename ?? "");
}

const CONTINUES_ON_NEXT_LINE: ReadonlySet<string> = new Set([
  "UnterminatedTemplate",
  "UnterminatedComment",
]);

/** Wraps the error of an unfinished entry in `Recoverable`, which makes Node's REPL read another line. */
export function askForMoreIfUnfinished(error: unknown, code: string): unknown {
  if (
    !isParseError(error) ||
    (error.pos < code.length && !CONTINUES_ON_NEXT_LINE.has(error.reasonCode))
  )
    return error;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and only a REPL needs it
  const { Recoverable } = require("node:repl") as typeof import("node:repl");
  return new Recoverable(error);
}
