import { asWritten } from "../../project/view";
import { loadText, readText } from "../../text/reader";

/** The map's type is spelled out, so that users need no other package's types. */
export interface Result {
  code: string;
  map: {
    version: 3;
    sources: string[];
    sourcesContent: string[];
    names: string[];
    mappings: string;
  };
}

/**
 * Lowers loop clauses, and leaves types, JSX and all else as written. `null` for a file without them.
 * A mistake throws a `SyntaxError` with a `reasonCode`, `loc` and `pos`.
 */
export function transform(code: string, options: { filename: string }): Result | null {
  if (typeof code !== "string" || typeof options?.filename !== "string") {
    throw new TypeError(
      'transform takes the text of a file, and its name to tell the language by: transform(code, { filename: "a.ts" })',
    );
  }
  const source = asWritten(options.filename, code);
  const reading = readText(options.filename, source, { purpose: "run" });
  if (reading.kind === "plain") return null;
  if (reading.kind === "mistakes") throw reading.mistakes[0];
  return { code: reading.text, map: loadText().sourceMapOf(reading, source, options.filename) };
}
