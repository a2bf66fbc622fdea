import type { ParseError } from "../../compiler/errors";
import type { LoweredText } from "../../text";
import { examineHalfTyped, type Analyzed } from "../../text";
import type { Range } from "../../compiler/syntax";
import { sourceRangeOf } from "../diagnostics";
import type { OutlinedClause } from "./clauses";
import { bareCode } from "./declaring";
import { describe, type Body, type Description } from "./description";
import type { JumpName } from "./jump-names";
import { bodyAround, update } from "./update";

const ENDS_OPERAND = /[\p{ID_Continue}$.]/u;

/** One version of a file with new syntax, and the way between its text and what TypeScript reads. */
export class EditorFile {
  readonly code: string;
  readonly errors: ParseError[];
  readonly isHalfTyped: boolean;
  readonly jumpNames: JumpName[];
  readonly clauses: OutlinedClause[];
  /** Without it, TypeScript reads the user's own text. */
  readonly lowered: LoweredText | undefined;
  /** Where generated code declares a copy of a loop variable. */
  private readonly copies: { source: Range; generated: Range }[];

  private constructor(
    readonly fileName: string,
    private readonly description: Description,
    /** The last version that had no errors. */
    private readonly base: Description | undefined,
  ) {
    this.code = description.code;
    this.errors = description.errors;
    this.isHalfTyped = description.isHalfTyped;
    this.jumpNames = description.jumpNames;
    this.clauses = description.clauses;
    this.lowered = description.lowered;
    this.copies = this.lowered?.map.replacements.filter(({ role }) => role === "variable") ?? [];
  }

  /** Nothing for a plain file. An earlier version of the file saves work. */
  static from(code: string, fileName: string, earlier?: EditorFile): EditorFile | undefined {
    const base = earlier?.fileName === fileName ? earlier.base : undefined;
    if (base?.code === code) return new EditorFile(fileName, base, base);
    const description = (base && update(base, code, fileName)) ?? describe(code, fileName);
    return (
      description &&
      new EditorFile(fileName, description, description.errors.length === 0 ? description : base)
    );
  }

  /** The innermost function around an offset that can be read alone. */
  bodyAt(offset: number): Body | undefined {
    return bodyAround(this.description, { start: offset, end: offset });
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
    const source =
      this.toSourceExactly(range) ??
      map.toSource(range) ??
      this.copies.find(({ generated }) => generated.start === range.start)?.source;
    return source && this.clipped(source);
  }

  /** Where one of TypeScript's problems belongs. Nowhere, if it could only stumble through the file. */
  problemToSource(range: Range, code: number): Range | undefined {
    if (!this.lowered) return undefined;
    const source = this.toSourceExactly(range) ?? sourceRangeOf(this.lowered, range, code);
    return source && this.clipped(source);
  }

  /** To TypeScript a loop variable and its copies are unrelated. These are the kin of a lowered offset. */
  linkedTo(offset: number): number[] {
    if (!this.lowered) return [];
    const { map } = this.lowered;
    const declared = this.toSource({ start: offset, end: offset + 1 })?.start ?? -1;
    const copies = this.copies
      .filter(({ source }) => source.start === declared)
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
