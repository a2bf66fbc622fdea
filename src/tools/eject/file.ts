import { readFileSync } from "node:fs";
import type { Preferences } from "../../lower";
import { ejectText } from "../../print";
import { decode, messageOf } from "../../source";

export interface Ejected {
  path: string;
  before: Buffer;
  /** Missing if there is nothing to change, or a problem. */
  after?: Buffer;
  problems: string[];
}

export function ejectFile(path: string, preferences: Omit<Preferences, "purpose">): Ejected {
  const before = readFileSync(path);
  const decoded = decode(before);
  const { text, errors } = ejectText(decoded.code, path, preferences);
  const problems = errors.map(
    (error) => `${path}:${error.loc.line}:${error.loc.column + 1}: ${messageOf(error)}`,
  );
  return { path, before, after: text === undefined ? undefined : decoded.encode(text), problems };
}
