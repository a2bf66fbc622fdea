import { ejectText } from "../../print";
import { withPosition } from "../../source";

export interface Original {
  path: string;
  code: string;
}

export interface Converted {
  path: string;
  /** Missing if there is nothing to change, or a problem. */
  text?: string;
  problems: string[];
}

export interface Conversion {
  results: Converted[];
  /** What the user should know about files that can be written all the same. */
  warnings: string[];
}

/** The plain text of files that are ejected together. */
export function convert(sources: Original[], { labels }: { labels: boolean }): Promise<Conversion> {
  const preferences = { labels };
  const results = sources.map(({ path, code }) => {
    const { text, errors } = ejectText(code, path, preferences);
    return { path, text, problems: errors.map((error) => withPosition(error, path)) };
  });
  return Promise.resolve({ results, warnings: [] });
}
