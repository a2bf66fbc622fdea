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

/** The REPL reads another line, instead of printing the error, only for a `Recoverable`. */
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
