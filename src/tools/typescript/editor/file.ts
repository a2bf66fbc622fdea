import type { ParseError } from "../../../errors";
import { lowerToText, type LoweredText } from "../../../print";
import { examineHalfTyped, type Analyzed, type Examined } from "../../../source";
import type { Range } from "../../../syntax";
import { sourceRangeOf } from "../diagnostics";
import { clausesOf, type OutlinedClause } from "./clauses";
import { bareCode } from "./declaring";
import { jumpNamesOf, type JumpName } from "./jump-names";

const ENDS_OPERAND = /[\p{ID_Continue}$.]/u;

/** One version of a file with new syntax, and the way between its text and what TypeScript reads. */
export class EditorFile {
  readonly errors: ParseError[];
  /** It does not parse as it is. */
  readonly isHalfTyped: boolean;
  readonly jumpNames: JumpName[];
  readonly clauses: OutlinedClause[];
  /** Missing when no repair gave a tree. TypeScript then reads the user's own text. */
  readonly lowered: LoweredText | undefined;

  private constructor(
    readonly code: string,
    readonly fileName: string,
    { errors, analyzed }: Examined,
  ) {
    this.errors = errors;
    this.isHalfTyped = errors !== analyzed?.analysis.errors;
    this.jumpNames = analyzed ? jumpNamesOf(analyzed.analysis) : [];
    this.clauses = analyzed ? clausesOf(analyzed.analysis) : [];
    // Last, since it uses up the tree.
    this.lowered = analyzed && lowerToText(analyzed, { purpose: "check", offersVariables: true });
  }

  /** Nothing for a plain file. */
  static from(code: string, fileName: string): EditorFile | undefined {
    const examined = examineHalfTyped(code, fileName);
    return examined && new EditorFile(code, fileName, examined);
  }

  /** What TypeScript reads. */
  get text(): string {
    return this.lowered?.text ?? this.code;
  }

  /** A new tree, for the few requests that need one. */
  analyze(): Analyzed | undefined {
    return examineHalfTyped(this.code, this.fileName)?.analyzed;
  }

  /** A cursor belongs to the word that it ends, and else to what follows. Nothing in our own syntax. */
  toLowered(offset: number): number | undefined {
    if (!this.lowered) return offset;
    const { map } = this.lowered;
    const previous = map.toGenerated(offset - 1);
    const [behind, ahead] = [
      previous === undefined ? undefined : previous + 1,
      map.toGenerated(offset),
    ];
    return ENDS_OPERAND.test(this.code[offset - 1] ?? "") ? (behind ?? ahead) : (ahead ?? behind);
  }

  /** Nothing if either end is in our own syntax. */
  rangeToLowered({ start, end }: Range): Range | undefined {
    const last = this.toLowered(end);
    const first =
      start === end ? last : (this.lowered?.map.toGenerated(start) ?? this.toLowered(start));
    return first !== undefined && last !== undefined && first <= last
      ? { start: first, end: last }
      : undefined;
  }

  /** Only for a range that has nothing but the user's text, in one piece. */
  toSourceExactly(range: Range): Range | undefined {
    if (!this.lowered) return range;
    const span = this.lowered.map.spanAround(range);
    if (!span) return undefined;
    const shift = span.source - span.generated;
    return this.clipped({ start: range.start + shift, end: range.end + shift });
  }

  /** Nothing for a range that begins in generated code, unless that is the copy of a loop variable. */
  toSource(range: Range): Range | undefined {
    if (!this.lowered) return range;
    const { map, text } = this.lowered;
    if (range.start === 0 && range.end >= text.trimEnd().length)
      return this.clipped({ start: 0, end: this.code.length + range.end - text.length });
    const source = map.toSource(range) ?? map.standInAt(range.start, "variable")?.source;
    return source && this.clipped(source);
  }

  /** Where one of TypeScript's problems belongs. Nowhere, if it could only stumble through the file. */
  problemToSource(range: Range, code: number): Range | undefined {
    const source = this.lowered && sourceRangeOf(this.lowered, range, code);
    return source && this.clipped(source);
  }

  /** To TypeScript a loop variable and its copies are unrelated. These are the kin of a lowered offset. */
  linkedTo(offset: number): number[] {
    if (!this.lowered) return [];
    const { map } = this.lowered;
    const declared = this.toSource({ start: offset, end: offset + 1 })?.start ?? -1;
    const copies = map.standIns
      .filter(({ role, source }) => role === "variable" && source.start === declared)
      .map(({ generated }) => generated.start);
    const all = copies.length > 0 ? [map.toGenerated(declared) ?? offset, ...copies] : [];
    return all.filter((other) => other !== offset);
  }

  /** The lowering passes a value to a function of its own, whose signature is nobody's business. */
  isInGeneratedCall(offset: number): boolean {
    const span = this.lowered?.map.spanAround({ start: offset, end: offset });
    if (!span || this.text[span.generated - 1] !== "(") return false;
    const typed = bareCode(this.text.slice(span.generated, offset));
    return typed.split("(").length <= typed.split(")").length;
  }

  /** Where an inlay hint belongs: one for a parameter stands before its code, and others after it. */
  hintToSource(offset: number, isForParameter: boolean): number | undefined {
    if (!isForParameter) return this.toSourceExactly({ start: offset - 1, end: offset })?.end;
    return this.isInGeneratedCall(offset)
      ? undefined
      : this.toSourceExactly({ start: offset, end: offset + 1 })?.start;
  }

  isGeneratedName(name: string): boolean {
    return this.lowered?.generatedNames.has(name) ?? false;
  }

  /** A repair may have added text behind the end. */
  private clipped({ start, end }: Range): Range {
    return { start: Math.min(start, this.code.length), end: Math.min(end, this.code.length) };
  }
}
