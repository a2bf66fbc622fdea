import { lower, type Edits, type Preferences } from "../../compiler/lower";
import { isTypeScript } from "../../project/file-names";
import type { Analyzed } from "../parsing/examine";
import { SourceText } from "../source-text";
import { rangeOf, wordsOf, type Range } from "../../compiler/syntax";
import { keepGovernedLines } from "./directives";
import { restoreGaps } from "./gaps";
import { join } from "./join";
import { keepOneLineBlocks } from "./one-line-blocks";
import type { PositionMap } from "./position-map";
import { print } from "./print";

export interface LoweredText {
  text: string;
  map: PositionMap;
  /** The statements of the source that were rewritten. */
  rewritten: Range[];
  generatedNames: ReadonlySet<string>;
}

export function mentionsGeneratedName(text: string, { generatedNames }: LoweredText): boolean {
  return wordsOf(text).some((word) => generatedNames.has(word));
}

/**
 * Lowers the tree in place, so it cannot be used again, and prints it. Generated code joins the
 * user's lines and adds no line, except when it is ejected.
 */
export function lowerToText(
  { code, fileName, parsed, analysis }: Analyzed,
  preferences: Preferences,
): LoweredText {
  const keepsLines = preferences.purpose !== "eject";
  const source = new SourceText(code, parsed.file, !keepsLines);
  const edits: Edits = {
    slots: new Map(),
    unbraced: new Set(),
    origins: new Map(),
    notes: new Map(),
  };
  const { changed, generatedNames } = lower(analysis, {
    ...preferences,
    code,
    isTypeScript: isTypeScript(fileName),
    edits,
  });

  const layout = preferences.purpose === "compile" ? "run" : preferences.purpose;
  const printed = print(analysis.program, source, edits, layout);
  const pieces = restoreGaps(printed, source, keepsLines);
  if (!keepsLines) keepOneLineBlocks(pieces, source);
  if (!keepsLines) keepGovernedLines(pieces, source);
  const rewritten = changed.map(({ node }) => rangeOf(node));
  return { ...join(pieces, source, keepsLines), rewritten, generatedNames };
}
