import type * as ts from "typescript";
import type { ParseError } from "../../../errors";
import { lowerToText, type LoweredText } from "../../../print";
import { examineHalfTyped, isProjectSource } from "../../../source";
import type { Range } from "../../../syntax";
import { jumpNamesOf, type JumpName } from "./jump-names";

export interface EditorFile {
  code: string;
  errors: ParseError[];
  /** Missing only when no repair gave a tree. */
  lowered: LoweredText | undefined;
  jumpNames: JumpName[];
}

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
  const jumpNames = analyzed ? jumpNamesOf(analyzed.analysis) : [];
  return {
    code,
    errors,
    jumpNames,
    lowered: analyzed && lowerToText(analyzed, { purpose: "check" }),
  };
}

/** What we know about the current text of each file in a project. */
export class EditorFiles {
  private readonly known = new WeakMap<ts.IScriptSnapshot, EditorFile | undefined>();

  constructor(private readonly project: ts.server.Project) {}

  /** Nothing for a plain file. */
  get(fileName: string): EditorFile | undefined {
    if (!isProjectSource(fileName)) return undefined;
    const snapshot = this.project.projectService.getScriptInfo(fileName)?.getSnapshot();
    if (!snapshot) return undefined;
    if (!this.known.has(snapshot))
      this.known.set(snapshot, describe(snapshot.getText(0, snapshot.getLength()), fileName));
    return this.known.get(snapshot);
  }
}
