import { readFileSync } from "node:fs";
import type { Preferences } from "../../lower";
import { ejectText } from "../../print";
import { decode, withPosition } from "../../source";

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
  const problems = errors.map((error) => withPosition(error, path));
  return { path, before, after: text === undefined ? undefined : decoded.encode(text), problems };
}
