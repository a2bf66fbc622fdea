// tsc prints positions and lines of the lowered text in the mirror. This replaces them with the
// user's positions and lines, in the same format.
/* eslint-disable no-control-regex -- the colours are part of that format */
import type { Lines, Position } from "../../../text";
import type { Range } from "../../../compiler/syntax";
import { SYNTAX_ERROR_CODE } from "../../../typescript/diagnostics";
import type { MirroredFile } from "./mirrored-file";

export type FindMirroredFile = (printedName: string) => MirroredFile | undefined;

const PLAIN = /^(\S.*?)\((\d+),(\d+)\)(: \w+ TS)(\d+): (.*)/gm;
/**
 * A diagnostic under `--pretty`: its position, error code and message, and then the underlined
 * lines. Related information, such as "declared here", has no error code.
 */
const PRETTY =
  /\x1b\[96m([^\x1b\n]+)\x1b\[0m:\x1b\[93m(\d+)\x1b\[0m:\x1b\[93m(\d+)\x1b\[0m - (?:(\x1b.*? TS)(\d+): \x1b\[0m)?([^\x1b]*?)((?:\r?\n *\x1b\[7m.*)+)/g;
/** The line of a file's first error, in the summary. */
const SUMMARY = /^(.*)\x1b\[90m:(\d+)(?=\x1b\[0m)/gm;

const positionOf = (line = "", column = ""): Position => ({ line: +line - 1, column: +column - 1 });

/** Where a diagnostic ends, which tsc shows only by the `~~~` under its last line. */
function endOf(snippet: string): Position {
  const [, line, marks = ""] =
    /\x1b\[7m *(\d+).*\s+.*\x1b\[9\dm( *~*)\x1b\[0m$/.exec(snippet) ?? [];
  return { line: Number(line) - 1, column: marks.length };
}

/** Underlines a range of the user's lines, with the indent and colour of tsc's own snippet, `model`. */
function snippetOf(lines: Lines, { start, end }: Range, model: string): string {
  const lineStart = /^\s*/.exec(model)?.[0] ?? "";
  const colour = /\x1b\[9\dm(?= *~*\x1b\[0m$)/.exec(model)?.[0] ?? "";
  const [first, last] = [lines.positionOf(start), lines.positionOf(end)];
  if (start === end) last.column++;
  const isCut = last.line - first.line >= 4;
  const width = Math.max(`${last.line + 1}`.length, isCut ? 3 : 0);
  const row = (label: string, text: string): string =>
    `${lineStart}\x1b[7m${label.padStart(width)}\x1b[0m ${text}`;

  let snippet = "";
  for (let line = first.line; line <= last.line; line++) {
    if (isCut && line === first.line + 2) {
      snippet += row("...", "");
      line = last.line - 1;
    }
    const text = lines.textOf(line).trimEnd().replaceAll("\t", " ");
    const from = line === first.line ? first.column : 0;
    const marks = "~".repeat(Math.max(0, (line === last.line ? last.column : text.length) - from));
    snippet += row(`${line + 1}`, text) + row("", `${colour}${" ".repeat(from)}${marks}\x1b[0m`);
  }
  return snippet;
}

/** Puts `@ts-ignore` above the generated code that tsc objected to. Returns whether there was any. */
export function ignoreGeneratedErrors(output: string, find: FindMirroredFile): boolean {
  const errors = new Map<MirroredFile, { start: Position; code: number }[]>();
  for (const [, name = "", line, column, , code] of [PLAIN, PRETTY].flatMap((format) => [
    ...output.matchAll(format),
  ])) {
    const mirrored = code === undefined ? undefined : find(name);
    const error = { start: positionOf(line, column), code: Number(code) };
    if (mirrored) errors.set(mirrored, [...(errors.get(mirrored) ?? []), error]);
  }
  return [...errors].map(([mirrored, found]) => mirrored.ignoreGenerated(found)).includes(true);
}

export function atUsersPositions(output: string, find: FindMirroredFile): string {
  const firstLines = new Map<string, number>();

  function rewrite(whole: string, ...groups: (string | undefined)[]): string {
    const [name = "", line, column, kind, code, text, model] = groups;
    const mirrored = find(name);
    if (!mirrored) return whole;
    const start = positionOf(line, column);
    const isPretty = typeof model === "string";
    const { range, message } = mirrored.place(
      start,
      isPretty ? endOf(model) : { ...start, column: start.column + 1 },
      Number(code),
    );
    const at = mirrored.sourceLines.positionOf(range.start);
    if (kind && !firstLines.has(name)) firstLines.set(name, at.line + 1);
    const shownCode = message ? SYNTAX_ERROR_CODE : code;
    if (!isPretty)
      return `${name}(${at.line + 1},${at.column + 1})${kind}${shownCode}: ${message ?? text}`;

    const numbers = [at.line, at.column].map((number) => `:\x1b[93m${number + 1}\x1b[0m`).join("");
    const head = kind ? `${kind}${shownCode}: \x1b[0m` : "";
    const said = message ? text?.replace(/.*/, () => message) : text;
    return `\x1b[96m${name}\x1b[0m${numbers} - ${head}${said}${snippetOf(mirrored.sourceLines, range, model)}`;
  }

  return output
    .replace(PLAIN, rewrite)
    .replace(PRETTY, rewrite)
    .replace(SUMMARY, (whole, before: string) => {
      // The name follows a space, and may have spaces itself.
      const names = [...firstLines.keys()].filter((name) => before.endsWith(` ${name}`));
      const [name] = names.sort((first, second) => second.length - first.length);
      return name ? `${before}\x1b[90m:${firstLines.get(name)}` : whole;
    });
}
