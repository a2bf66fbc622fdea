// The plain text of files that are ejected together.
import { HAS_SCRIPT_BLOCKS, isTypeScript, SCRIPT_TAG, SOURCE_FILE } from "../../project/file-names";
import { Lines, scriptBlocksOf } from "../../text";
import { readText, withPosition } from "../../text/reader";
import { contains, type Range } from "../../compiler/syntax";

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
    if (readText(`${path}.tsx`, code, { purpose: "check" }).kind === "plain") continue;
    const { line, column } = new Lines(page).positionOf(index);
    // Within a line, the tag may be a word in a comment.
    if (index + all.length === page.length && page.slice(index - column, index).trim() === "")
      outcome.problems.push(`${path}:${line + 1}:${column + 1}: End this script with </script>.`);
    else outcome.warnings.push(`${path}: Clauses are left in a ${tag} that is not read as code.`);
  }
}

function ejectOne(source: Original, labels: boolean): Outcome {
  const { path, code } = source;
  const outcome: Outcome = { problems: [], warnings: [], hasTypes: false };
  const blocks = HAS_SCRIPT_BLOCKS.test(path) ? scriptBlocksOf(code, path) : undefined;
  if (blocks) reportPassedOver(source, blocks, outcome);
  const reading = readText(path, code, { purpose: "eject", labels });
  if (reading.kind === "mistakes")
    outcome.problems.unshift(...reading.mistakes.map((mistake) => withPosition(mistake, path)));
  if (reading.kind !== "lowered") return outcome;
  const hasTypedBlock = blocks?.some(
    (block) =>
      isTypeScript(`.${block.language}`) &&
      reading.rewritten.some((range) => contains(block, range)),
  );
  return { ...outcome, text: reading.text, hasTypes: hasTypedBlock ?? isTypeScript(path) };
}

export async function convert(
  sources: Original[],
  { labels, checksTypes = true }: { labels: boolean; checksTypes?: boolean },
): Promise<Conversion> {
  const outcomes = sources.map((source) => ({ ...source, ...ejectOne(source, labels) }));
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
