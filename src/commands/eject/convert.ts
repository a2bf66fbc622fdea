// The plain text of files that are ejected together.
import { HAS_SCRIPT_BLOCKS, isTypeScript, SCRIPT_TAG, SOURCE_FILE } from "../../project/file-names";
import { ejectText, type EjectOptions } from "../../text/print";
import { examineForChecker, Lines, scriptBlocksOf, withPosition } from "../../text";
import type { Range } from "../../compiler/syntax";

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
  problems: string[];
  warnings: string[];
  /** It has ejected TypeScript. */
  hasTypes: boolean;
}

const SCRIPT = new RegExp(`(${SCRIPT_TAG.source})([^]*?)(?=</?script|$)`, "gi");

/** Scripts with clauses that the page's parser passes over: unclosed, doubled, or of another type. */
function reportPassedOver({ path, code: page }: Original, blocks: Range[], outcome: Outcome): void {
  for (const { 0: all, 1: tag = "", 2: code = "", index } of page.matchAll(SCRIPT)) {
    const at = index + tag.length;
    if (blocks.some(({ start, end }) => start <= at && at < end)) continue;
    if (!examineForChecker(code, `${path}.tsx`)) continue;
    const { line, column } = new Lines(page).positionOf(index);
    // Within a line, the tag may be a word in a comment.
    if (index + all.length === page.length && page.slice(index - column, index).trim() === "")
      outcome.problems.push(`${path}:${line + 1}:${column + 1}: End this script with </script>.`);
    else outcome.warnings.push(`${path}: Clauses are left in a ${tag} that is not read as code.`);
  }
}

function ejectPage(source: Original, options: EjectOptions): Outcome {
  const { path, code: page } = source;
  const outcome: Outcome = { problems: [], warnings: [], hasTypes: false };
  const blocks = scriptBlocksOf(page, path);
  reportPassedOver(source, blocks, outcome);
  for (const { start, end, language } of blocks.toReversed()) {
    // With blanks in place of all before it, a position in the script is one in the page.
    const script = page.slice(0, start).replace(/\S/g, " ") + page.slice(start, end);
    const name = `${path}.${language}`;
    const { text, errors } = ejectText(script, name, { ...options, isScriptBlock: true });
    outcome.problems.unshift(...errors.map((error) => withPosition(error, path)));
    if (text === undefined) continue;
    outcome.text = page.slice(0, start) + text.slice(start) + (outcome.text ?? page).slice(end);
    outcome.hasTypes ||= isTypeScript(name);
  }
  return outcome;
}

function ejectOne(source: Original, options: EjectOptions): Outcome {
  if (HAS_SCRIPT_BLOCKS.test(source.path)) return ejectPage(source, options);
  const { text, errors } = ejectText(source.code, source.path, options);
  return {
    text,
    problems: errors.map((error) => withPosition(error, source.path)),
    warnings: [],
    hasTypes: text !== undefined && isTypeScript(source.path),
  };
}

export async function convert(
  sources: Original[],
  { labels, checksTypes = true }: { labels: boolean; checksTypes?: boolean },
): Promise<Conversion> {
  const outcomes = sources.map((source) => ({ ...source, ...ejectOne(source, { labels }) }));
  const results = outcomes.map(({ path, text, problems }) => ({
    path,
    text: problems.length > 0 ? undefined : text,
    problems,
  }));
  const warnings = outcomes.flatMap(({ warnings }) => warnings);
  const typed = outcomes.filter(({ hasTypes }) => hasTypes);
  // JavaScript may be under `checkJs`.
  const scripts = outcomes.filter(({ path, text }) => text && SOURCE_FILE.test(path));
  const hasProblems = results.some(({ problems }) => problems.length > 0);
  if (!checksTypes || hasProblems || typed.length + scripts.length === 0)
    return { results, warnings };

  const { satisfyTypeScript } = await import("./convert-types.js");
  const plain = outcomes.filter(({ path, text }) => !text && isTypeScript(path));
  const { texts, failures } = await satisfyTypeScript([...scripts, ...plain], labels);
  for (const result of results) result.text = texts.get(result.path) ?? result.text;
  const unchecked = typed.filter(({ path }) => !texts.has(path));
  if (failures.length > 0) warnings.push("TypeScript has new errors in the result:", ...failures);
  for (const { path } of unchecked)
    warnings.push(`${path}: The result was not type-checked: no tsconfig and TypeScript cover it.`);
  return { results, warnings };
}
