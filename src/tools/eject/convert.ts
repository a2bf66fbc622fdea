// The plain text of files that are ejected together.
import type { ParseError } from "../../errors";
import { HAS_SCRIPT_BLOCKS, isTypeScript } from "../../file-names";
import { ejectText, type EjectOptions } from "../../print";
import { scriptBlocksOf, withPosition } from "../../source";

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

interface Outcome {
  text?: string;
  errors: ParseError[];
  /** It has ejected TypeScript. */
  hasTypes: boolean;
}

function ejectPage({ path, code: page }: Original, options: EjectOptions): Outcome {
  const outcome: Outcome = { errors: [], hasTypes: false };
  for (const { start, end, language } of scriptBlocksOf(page, path).toReversed()) {
    // With blanks in place of all before it, a position in the script is one in the page.
    const script = page.slice(0, start).replace(/\S/g, " ") + page.slice(start, end);
    const name = `${path}.${language}`;
    const { text, errors } = ejectText(script, name, { ...options, isScriptBlock: true });
    outcome.errors.unshift(...errors);
    if (text === undefined) continue;
    outcome.text = page.slice(0, start) + text.slice(start) + (outcome.text ?? page).slice(end);
    outcome.hasTypes ||= isTypeScript(name);
  }
  return outcome;
}

function ejectOne(source: Original, options: EjectOptions): Outcome {
  if (HAS_SCRIPT_BLOCKS.test(source.path)) return ejectPage(source, options);
  const { text, errors } = ejectText(source.code, source.path, options);
  return { text, errors, hasTypes: text !== undefined && isTypeScript(source.path) };
}

export async function convert(
  sources: Original[],
  { labels, checksTypes = true }: { labels: boolean; checksTypes?: boolean },
): Promise<Conversion> {
  const outcomes = sources.map((source) => ({ ...source, ...ejectOne(source, { labels }) }));
  const results = outcomes.map(({ path, text, errors }) => ({
    path,
    text: errors.length > 0 ? undefined : text,
    problems: errors.map((error) => withPosition(error, path)),
  }));
  const typed = outcomes.filter(({ hasTypes }) => hasTypes);
  if (!checksTypes || typed.length === 0 || results.some(({ problems }) => problems.length > 0))
    return { results, warnings: [] };

  const { satisfyTypeScript } = await import("./convert-types.js");
  const { texts, failures } = await satisfyTypeScript(
    sources.filter(({ path }) => isTypeScript(path)),
    labels,
  );
  for (const result of results) result.text = texts.get(result.path) ?? result.text;
  const unchecked = typed.filter(({ path }) => !texts.has(path));
  const warnings = [
    ...(failures.length > 0 ? ["TypeScript has new errors in the result:", ...failures] : []),
    ...unchecked.map(
      ({ path }) =>
        `${path}: The result was not type-checked: no tsconfig and TypeScript cover it.`,
    ),
  ];
  return { results, warnings };
}
