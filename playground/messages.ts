// What the worker tells the page.

export type Message =
  | { kind: "log" | "error"; text: string }
  | { kind: "uncaught"; text: string; line: number | undefined }
  | { kind: "idle" };

/** In characters, with one more for each line. */
export const MAX_OUTPUT = 20_000;
