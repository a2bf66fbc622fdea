import type * as ts from "typescript";
import type { ParseError } from "../../../errors";
import { lowerToText, type LoweredText } from "../../../print";
import { isProjectSource } from "../../../file-names";
import { EditCheck, examineHalfTyped } from "../../../source";
import type { Range } from "../../../syntax";
import { clausesOf, type OutlinedClause } from "./clauses";
import { jumpNamesOf, type JumpName } from "./jump-names";

export interface EditorFile {
  code: string;
  errors: ParseError[];
  /** These two are missing only when no repair gave a tree. */
  lowered?: LoweredText;
  check?: EditCheck;
  jumpNames: JumpName[];
  clauses: OutlinedClause[];
}

export const toSpan = ({ start, end }: Range): ts.TextSpan => ({ start, length: end - start });

/** Volar puts as many blanks before the lowered text as the source is long. */
export function inLoweredText({ code }: EditorFile, { start, length }: ts.TextSpan): Range {
  return {
    start: Math.max(0, start - code.length),
    end: Math.max(0, start + length - code.length),
  };
}

function describe(code: string, fileName: string): EditorFile | undefined {
  const examined = examineHalfTyped(code, fileName);
  if (!examined) return undefined;
  const { errors, analyzed } = examined;
  if (!analyzed) return { code, errors, jumpNames: [], clauses: [] };
  return {
    code,
    errors,
    jumpNames: jumpNamesOf(analyzed.analysis),
    clauses: clausesOf(analyzed.analysis),
    check: new EditCheck(analyzed),
    // Last, since it uses up the tree.
    lowered: lowerToText(analyzed, { purpose: "check", offersVariables: true }),
  };
}

/** What we know about the current text of each file in a project. */
export class EditorFiles {
  private readonly known = new WeakMap<ts.IScriptSnapshot, EditorFile | undefined>();

  constructor(private readonly project: ts.server.Project) {}

  textOf(fileName: string): string {
    const snapshot = this.snapshotOf(fileName);
    return snapshot?.getText(0, snapshot.getLength()) ?? "";
  }

  /** Nothing for a plain file. */
  get(fileName: string): EditorFile | undefined {
    const snapshot = this.snapshotOf(fileName);
    if (!snapshot) return undefined;
    if (!this.known.has(snapshot))
      this.known.set(snapshot, describe(this.textOf(fileName), fileName));
    return this.known.get(snapshot);
  }

  private snapshotOf(fileName: string): ts.IScriptSnapshot | undefined {
    return isProjectSource(fileName)
      ? this.project.projectService.getScriptInfo(fileName)?.getSnapshot()
      : undefined;
  }
}
