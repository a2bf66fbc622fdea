// The plain text of one file.
import { contains, type Range } from "../../compiler/syntax";
import { HAS_SCRIPT_BLOCKS, isTypeScript } from "../../project/file-names";
import { Lines, scriptBlocksOf } from "../../text";
import { unreadScriptsOf, type UnreadScript } from "../../text/unread-scripts";
import { readText, withPosition, type Lowered, type ReadOptions } from "../../text/reader";

export interface Converted {
  /** Missing if there is nothing to change, or a mistake. */
  ejected?: Lowered;
  /** Each of these fails the command. */
  problems: string[];
  warnings: string[];
}

/** As compilers print a position, and terminals link it. */
export function placeIn(path: string, text: string, offset: number): string {
  const { line, column } = new Lines(text).positionOf(offset);
  return `${path}:${line + 1}:${column + 1}`;
}

function explain(path: string, { tag, isClosed, isInComment }: UnreadScript): string {
  if (isInComment) return "Clauses are left in this script, which is commented out.";
  if (!isClosed) return "End this script with </script>.";
  const [, framework] = /\.(vue|svelte|astro)$/i.exec(path) ?? [];
  const remedy =
    framework && !/\stype\s*=/i.test(tag)
      ? `Check that the package "${framework.toLowerCase()}" is installed and can read this file`
      : "If it is code, move it to a file or to an ordinary <script>";
  return `This ${tag} has clauses, but is not read as code. ${remedy}, or else write it without clauses.`;
}

/** The position is in the ejected text, where the user will look for the labels. */
function labelsWarning(path: string, { text, map }: Lowered, loop: Range): string {
  const firstCopied = map.spans.find(({ source }) => loop.start <= source && source < loop.end);
  const offset = map.toGenerated(loop.start) ?? firstCopied?.generated ?? 0;
  return `${placeIn(path, text, offset)}: This loop got labelled blocks, because flags would hide from TypeScript how it ended.`;
}

export function convert(
  path: string,
  code: string,
  options: Pick<ReadOptions, "labels" | "choose">,
): Converted {
  const labelled: Range[] = [];
  const onLabels = options.labels ? undefined : (loop: Range) => labelled.push(loop);
  const reading = readText(path, code, { ...options, purpose: "eject", onLabels });
  const ejected = reading.kind === "lowered" ? reading : undefined;
  const mistakes = reading.kind === "mistakes" ? reading.mistakes : [];
  const problems = mistakes.map((mistake) => withPosition(mistake, path));
  const warnings = ejected ? labelled.map((loop) => labelsWarning(path, ejected, loop)) : [];
  for (const script of unreadScriptsOf(path, code)) {
    const message = `${placeIn(path, code, script.start)}: ${explain(path, script)}`;
    (script.isInComment ? warnings : problems).push(message);
  }
  return { ejected, problems, warnings };
}

export function rewritesTypeScript(path: string, code: string, { rewritten }: Lowered): boolean {
  if (!HAS_SCRIPT_BLOCKS.test(path)) return isTypeScript(path);
  return scriptBlocksOf(code, path).some(
    (block) =>
      isTypeScript(`.${block.language}`) && rewritten.some((range) => contains(block, range)),
  );
}
