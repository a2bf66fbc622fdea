import type { ParseError } from "../../compiler/errors";
import type { Range } from "../../compiler/syntax";
import { isDependency, isProjectSource, SOURCE_FILE } from "../../project/file-names";
import { examineHalfTyped, type Analyzed, type LoweredText } from "../../text";
import { sourceRangeOf } from "../diagnostics";
import type { OutlinedClause } from "./clauses";
import { bareCode } from "./declaring";
import { describe, type Body, type Description } from "./description";
import type { JumpName } from "./jump-names";
import { bodyAround, update } from "./update";

const ENDS_OPERAND = /[\p{ID_Continue}$.]/u;

/**
 * A name for the file whose extension tells its language, or undefined if it can have no clauses.
 * An untitled tab, or a script with no extension, gets the `extension` of the editor's language.
 */
export function nameToRead(path: string, extension: string | undefined): string | undefined {
  if (SOURCE_FILE.test(path)) return isProjectSource(path) ? path : undefined;
  return extension && !isDependency(path) ? path + extension : undefined;
}

/**
 * One version of a file with new syntax. It converts positions between the user's text (the source)
 * and the lowered text, which is what TypeScript reads.
 */
export class EditorFile {
  readonly code: string;
  readonly errors: ParseError[];
  readonly isHalfTyped: boolean;
  readonly jumpNames: JumpName[];
  readonly clauses: OutlinedClause[];
  /** Missing if the file is too broken to lower. TypeScript then reads the user's own text. */
  readonly lowered: LoweredText | undefined;
  /** Where generated code declares a copy of a loop variable. */
  private readonly copies: { source: Range; generated: Range }[];

  private constructor(
    readonly fileName: string,
    private readonly description: Description,
    /** The last version that had no errors. `update` compares the next version with this one. */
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

  /**
   * Returns undefined for a plain file. Given the file's previous version, it tries to read again
   * only the function that changed.
   */
  static from(code: string, fileName: string, earlier?: EditorFile): EditorFile | undefined {
    const base = earlier?.fileName === fileName ? earlier.base : undefined;
    if (base?.code === code) return new EditorFile(fileName, base, base);
    const description = (base && update(base, code, fileName)) ?? describe(code, fileName);
    return (
      description &&
      new EditorFile(fileName, description, description.errors.length === 0 ? description : base)
    );
  }

  /** The body of the innermost function around an offset, among those that can be parsed alone. */
  bodyAt(offset: number): Body | undefined {
    return bodyAround(this.description, { start: offset, end: offset });
  }

  /** What TypeScript reads. */
  get text(): string {
    return this.lowered?.text ?? this.code;
  }

  /**
   * Parses the file again, for the few requests that need a tree. Lowering rewrote the first tree.
   */
  analyze(): Analyzed | undefined {
    return examineHalfTyped(this.code, this.fileName)?.analyzed;
  }

  /**
   * Converts a cursor. A cursor at the end of a word stays with that word, and any other stays with
   * the text after it. Returns undefined inside new syntax, such as the words `if break`.
   */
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

  /** Returns undefined if either end of the range is inside new syntax. */
  rangeToLowered({ start, end }: Range): Range | undefined {
    const last = this.toLowered(end);
    const first =
      start === end ? last : (this.lowered?.map.toGenerated(start) ?? this.toLowered(start));
    return first !== undefined && last !== undefined && first <= last
      ? { start: first, end: last }
      : undefined;
  }

  /**
   * Converts a range only if all of it was copied from the user's text in one piece. Edits need
   * this, since they must not replace anything else.
   */
  toSourceExactly(range: Range): Range | undefined {
    if (!this.lowered) return range;
    const span = this.lowered.map.spanAround(range);
    if (!span) return undefined;
    const shift = span.source - span.generated;
    return this.clipped({ start: range.start + shift, end: range.end + shift });
  }

  /** Converts each item with `toSourceExactly`, and leaves out those that touch generated code. */
  keepUsersText<Item extends Range>(items: readonly Item[]): Item[] {
    return items.flatMap((item) => {
      const range = this.toSourceExactly(item);
      return range ? { ...item, ...range } : [];
    });
  }

  /**
   * Converts a range that may hold generated code, such as a function with a lowered loop in it.
   * Returns undefined if it begins in generated code, unless that is a copy of a loop variable.
   */
  toSource(range: Range): Range | undefined {
    if (!this.lowered) return range;
    const { map, text } = this.lowered;
    // A range over the whole file stays one, even if the file begins or ends with generated code.
    if (range.start === 0 && range.end >= text.trimEnd().length)
      return this.clipped({ start: 0, end: this.code.length + range.end - text.length });
    const source =
      this.toSourceExactly(range) ??
      map.toSource(range) ??
      this.copies.find(({ generated }) => generated.start === range.start)?.source;
    return source && this.clipped(source);
  }

  /**
   * Where to show one of TypeScript's diagnostics. If the file could not be lowered, none is shown:
   * TypeScript has then read new syntax, and its complaints are false.
   */
  problemToSource(range: Range, code: number): Range | undefined {
    if (!this.lowered) return undefined;
    const source = this.toSourceExactly(range) ?? sourceRangeOf(this.lowered, range, code);
    return source && this.clipped(source);
  }

  /**
   * A break clause may get a copy of a loop variable, which TypeScript takes for an unrelated one.
   * Given the lowered offset of the declaration or of a copy, returns the offsets of the others.
   */
  otherDeclarationsOf(offset: number): number[] {
    if (!this.lowered) return [];
    const { map } = this.lowered;
    const declared = this.toSource({ start: offset, end: offset + 1 })?.start ?? -1;
    const copies = this.copies
      .filter(({ source }) => source.start === declared)
      .map(({ generated }) => generated.start);
    const all = copies.length > 0 ? [map.toGenerated(declared) ?? offset, ...copies] : [];
    return all.filter((other) => other !== offset);
  }

  /**
   * Whether a lowered offset is directly in the arguments of a call that the lowering wrote, as
   * around the value of `break with`. The editor must not show that function's parameters.
   */
  isInGeneratedCall(offset: number): boolean {
    const span = this.lowered?.map.spanAround({ start: offset, end: offset });
    if (!span || this.text[span.generated - 1] !== "(") return false;
    // The user's text follows a generated `(`. If it opens another that is still open, the call is theirs.
    const typed = bareCode(this.text.slice(span.generated, offset));
    return typed.split("(").length <= typed.split(")").length;
  }

  /** Where to ask TypeScript for the signature of the call around the cursor, if it is the user's. */
  offsetInCall(offset: number): number | undefined {
    const at = this.toLowered(offset);
    return at === undefined || this.isInGeneratedCall(at) ? undefined : at;
  }

  isGeneratedName(name: string): boolean {
    return this.lowered?.generatedNames.has(name) ?? false;
  }

  /** Keeps a range inside the user's text. Repairing a half-typed file can add text at its end. */
  private clipped({ start, end }: Range): Range {
    return { start: Math.min(start, this.code.length), end: Math.min(end, this.code.length) };
  }
}
