import { lower, type Edits, type Preferences, type Purpose, type Typing } from "../lower";
import { isTypeScript } from "../file-names";
import { Source, type Analyzed } from "../source";
import { rangeOf, type Range } from "../syntax";
import { restoreGaps } from "./gaps";
import { join } from "./join";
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
  return text.match(/[\p{ID_Continue}$]+/gu)?.some((word) => generatedNames.has(word)) ?? false;
}

function typingFor(fileName: string, purpose: Purpose): Typing {
  if (purpose === "run") return "none";
  return isTypeScript(fileName) ? "typescript" : purpose === "check" ? "jsdoc" : "none";
}

function appendix(
  helpers: string[],
  { code, lineEnd, indentUnit, usesSemicolons }: Source,
): string {
  if (helpers.length === 0) return "";
  let text = `${/[\r\n]$/.test(code) ? "" : "\n"}\n${helpers.join("\n\n")}\n`;
  if (!usesSemicolons) text = text.replaceAll(";\n", "\n");
  if (/\bfunction[ *]+[\w$]+ \(/.test(code))
    text = text.replace(/^( *(?:function )?(?:\w+(?:<.*?>)?|\[.*\]))\(/gm, "$1 (");
  return text.replaceAll("\n", lineEnd).replaceAll("  ", indentUnit);
}

/** Uses up the tree. For `check`, generated code goes on the user's lines and adds none. */
export function lowerToText(
  { code, fileName, parsed, analysis }: Analyzed,
  preferences: Preferences,
): LoweredText {
  const keepsLines = preferences.purpose === "check";
  const source = new Source(code, parsed.file, !keepsLines);
  const edits: Edits = {
    slots: new Map(),
    unbraced: new Set(),
    origins: new Map(),
    notes: new Map(),
  };
  const typing = typingFor(fileName, preferences.purpose);
  const { changed, generatedNames, helpers } = lower(analysis, {
    ...preferences,
    code,
    typing,
    edits,
  });

  const printed = print(analysis.program, source, edits, keepsLines);
  const { text, map } = join(restoreGaps(printed, source, keepsLines), source, keepsLines);
  const rewritten = changed.map(({ node }) => rangeOf(node));
  return { text: text + appendix(helpers, source), map, rewritten, generatedNames };
}
