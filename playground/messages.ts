// What the page and the worker tell each other.

export interface Script {
  text: string;
  /** How many of its lines are the user's. */
  lineCount: number;
}

export type Message =
  | { kind: "log" | "error"; text: string }
  | { kind: "uncaught"; text: string; line: number | undefined }
  | { kind: "idle" };

/** How many characters a program may print, line breaks included. */
export const MAX_OUTPUT = 20_000;

/** The global function through which a program says that it throws a value, and on which line. */
export const THROWN_AT = "$playgroundThrownAt";
