// Names after `break` and `continue`, and clauses after a loop.
import type * as ts from "typescript";
import { labelsAround, namesInReach, type Analysis, type Path } from "../../../analyze";
import { analyzeHalfTyped } from "../../../source";
import { rangeOf, type Range } from "../../../syntax";
import { possibleClauses } from "./clauses";
import { toSpan, type EditorFiles } from "./files";

const AFTER_JUMP = /\b(?:break|continue)[ \t]+([\p{ID_Continue}$]*)$/u;
/** The end of a loop, and as much of a clause's head as has been typed. */
const AFTER_LOOP = /[});](\s+)((?:if +(?:break +)?)?[\p{ID_Continue}$]*)$/u;
const REST_OF_WORD = /^[\p{ID_Continue}$]*/u;

interface Offer {
  names: string[];
  replaces: Range;
}

const without = (code: string, { start, end }: Range): string =>
  code.slice(0, start) + " ".repeat(end - start) + code.slice(end);

function jumpAt(
  start: number,
  code: string,
  fileName: string,
): { analysis: Analysis; path: Path } | undefined {
  const analysis = analyzeHalfTyped(code, fileName);
  const path = analysis?.jumps.find(({ path }) => path.node.start === start)?.path;
  return analysis && path && { analysis, path };
}

function namesForJump(
  code: string,
  fileName: string,
  jumpStart: number,
  replaces: Range,
): Offer | undefined {
  // What follows on the line is the rest of this statement, or else the next one.
  const jump =
    jumpAt(jumpStart, without(code, replaces), fileName) ??
    jumpAt(jumpStart, `${code.slice(0, replaces.start)};${code.slice(replaces.start)}`, fileName);
  if (!jump) return undefined;
  const { analysis, path } = jump;
  const labels = [...labelsAround(path, analysis)];
  const ids =
    path.node.type === "BreakStatement"
      ? [...namesInReach(path, analysis), ...labels]
      : labels.filter((id) =>
          analysis.loops.some(
            ({ labels, path: loop }) => labels.includes(id) && jumpStart < rangeOf(loop.node).end,
          ),
        );
  return { names: [...new Set(ids.map(({ name }) => name))], replaces };
}

function clausesForLoop(
  code: string,
  fileName: string,
  loopEnd: number,
  replaces: Range,
): Offer | undefined {
  const analysis = analyzeHalfTyped(without(code, replaces), fileName);
  // Clauses go to the nearest loop.
  const loop = analysis?.loops.findLast(({ statement }) => statement.node.end === loopEnd);
  return analysis && loop && { names: possibleClauses(loop, analysis), replaces };
}

export function completionMethods(
  typescript: typeof ts,
  service: ts.LanguageService,
  files: EditorFiles,
): Partial<ts.LanguageService> {
  const entriesOf = (
    { names, replaces }: Offer,
    kind: ts.ScriptElementKind,
  ): ts.CompletionEntry[] =>
    names.map((name) => ({ name, kind, sortText: "0", replacementSpan: toSpan(replaces) }));
  // The name being typed may be a new one, so `;` must not accept another in its place.
  const only = (entries: ts.CompletionEntry[]): ts.CompletionInfo => ({
    entries,
    isGlobalCompletion: false,
    isMemberCompletion: false,
    isNewIdentifierLocation: true,
    defaultCommitCharacters: [],
  });

  return {
    getCompletionsAtPosition(fileName, offset, ...rest) {
      const [code, file] = [files.textOf(fileName), files.get(fileName)];
      const before = code.slice(Math.max(0, offset - 200), offset);
      const wordAround = (typed: string = ""): Range => ({
        start: offset - typed.length,
        end: offset + (REST_OF_WORD.exec(code.slice(offset))?.[0].length ?? 0),
      });

      const jump = file && AFTER_JUMP.exec(before);
      const names =
        jump && namesForJump(code, fileName, offset - jump[0].length, wordAround(jump[1]));
      if (names) return only(entriesOf(names, typescript.ScriptElementKind.label));

      // A file is plain until it has its first clause. One is being begun only at the end of a loop's last line.
      const [match, space = "", typed = ""] = AFTER_LOOP.exec(before) ?? [];
      const isOnLastLine = !/[\r\n]/.test(space) && /^[ \t]*(?:[\r\n]|$)/.test(code.slice(offset));
      const clauses =
        match && (file || isOnLastLine)
          ? clausesForLoop(code, fileName, offset - match.length + 1, wordAround(typed))
          : undefined;
      const ours = clauses ? entriesOf(clauses, typescript.ScriptElementKind.keyword) : [];
      if (ours.length > 0 && isOnLastLine) return only(ours);

      const theirs = service.getCompletionsAtPosition(fileName, offset, ...rest);
      if (!file || !theirs) return ours.length > 0 ? only(ours) : theirs;
      const users = theirs.entries.filter(({ name }) => !file.lowered?.generatedNames.has(name));
      return { ...theirs, entries: [...ours, ...users] };
    },
  };
}
