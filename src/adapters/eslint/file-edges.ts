// A report that starts or ends in generated code is normally dropped. But some reports are about the
// whole file (`strict`) or about how a line ends (`eol-last`). Those are true of the user's text even
// when the file or line happens to start or end in generated code, so they are placed here.
import type { Linter, Rule } from "eslint";
import type { Analyzed, Lines, LoweredText } from "../../text";
import { rangeOf, type Range } from "../../compiler/syntax";
import { changesBom, toUsersFix } from "./fixes";

const ABOUT_LINE_ENDS = /(?:^|\/)(?:eol-last|linebreak-style|no-trailing-spaces)$/;

export interface Placed {
  range: Range;
  fix?: Rule.Fix | undefined;
}

export class FileEdges {
  private readonly code: string;
  /** From the first statement to the last. What lies outside is the same in the lowered text. */
  private readonly statements: Range;
  private readonly hasOneStatement: boolean;

  constructor(
    { code, analysis: { program } }: Analyzed,
    private readonly sourceLines: Lines,
  ) {
    const [first = program, last = program] = [program.body[0], program.body.at(-1)];
    this.code = code;
    this.statements = { start: rangeOf(first).start, end: rangeOf(last).end };
    this.hasOneStatement = first === last;
  }

  /**
   * Moves a report from `range` of the lowered text to the user's text. Returns undefined unless the
   * report is about the whole file or a line's end.
   */
  place(
    { ruleId, fix }: Linter.LintMessage,
    range: Range,
    lowered: LoweredText,
    loweredLines: Lines,
  ): Placed | undefined {
    if (ABOUT_LINE_ENDS.test(ruleId ?? ""))
      return this.atLineEnd(range, fix, lowered.text, loweredLines);
    const end = range.end + this.code.length - lowered.text.length;
    // How far the report reaches before the first statement, and after the last.
    const beyond = [this.statements.start - range.start, end - this.statements.end];
    // If the file has one statement, a report on exactly that range may be about a block that we put
    // around the statement, and not about the file.
    const mayBeBlock = this.hasOneStatement && Math.max(...beyond) === 0 && ruleId !== "strict";
    const isWholeFile = Math.min(...beyond) >= 0 && !mayBeBlock;
    // A report at offset 0 with no length, such as `unicode-bom`'s, is about the file too.
    if (!isWholeFile && range.end > 0) return undefined;
    return {
      range: isWholeFile ? { start: range.start, end } : range,
      fix: fix && (changesBom(fix) ? fix : toUsersFix(fix, lowered)),
    };
  }

  /** The lowered text keeps every line, so an offset can be counted back from its line's end. */
  private atLineEnd(
    { start, end }: Range,
    fix: Rule.Fix | undefined,
    text: string,
    loweredLines: Lines,
  ): Placed | undefined {
    const nextLine = { line: loweredLines.positionOf(start).line + 1, column: 0 };
    const shift = this.sourceLines.offsetOf(nextLine) - loweredLines.offsetOf(nextLine);
    const [from, to] = fix?.range ?? [start, end];
    const [first, last] = [Math.min(start, from), Math.max(end, to)];
    if (text.slice(first, last) !== this.code.slice(first + shift, last + shift)) return undefined;
    return {
      range: { start: start + shift, end: end + shift },
      fix: fix && { range: [from + shift, to + shift], text: fix.text },
    };
  }
}
