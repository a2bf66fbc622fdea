import type { Origin } from "../../compiler/lower";
import { countBelow, type Range } from "../../compiler/syntax";

/** Text that is the same in the source and in the lowered text. */
export interface Span {
  source: number;
  generated: number;
  length: number;
}

export interface Replacement extends Origin {
  generated: Range;
}

/**
 * Whether this generated code gets an entry in a source map. It does if a stack trace or a coverage
 * report can point at it.
 */
export const isMapped = ({ role }: Replacement): boolean =>
  role === "jump" || role === "clause" || role === "value" || role === "step" || role === "name";

/** Exact offsets between the user's text and its lowered form. Both lists are in generated order. */
export class PositionMap {
  readonly spans: Span[] = [];
  readonly replacements: Replacement[] = [];
  private readonly spanEnds: number[] = [];
  private replacementStarts: Map<number, number> | undefined;

  addCopy({ start, end }: Range, generated: number): void {
    const last = this.spans.at(-1);
    const continuesLast =
      last && last.source + last.length === start && last.generated + last.length === generated;
    if (continuesLast) last.length += end - start;
    else this.spans.push({ source: start, generated, length: end - start });
    this.spanEnds[this.spans.length - 1] = generated + end - start;
  }

  /**
   * Adds the entries of `other` from the source offset `from` onwards, with `shift` added to their
   * offsets in the lowered text.
   */
  append(other: PositionMap, from: number, shift: number): void {
    for (const { source, generated, length } of other.spans) {
      const skipped = Math.max(0, from - source);
      if (skipped < length)
        this.addCopy(
          { start: source + skipped, end: source + length },
          generated + skipped + shift,
        );
    }
    for (const { generated, ...origin } of other.replacements)
      this.replacements.push({
        ...origin,
        generated: { start: generated.start + shift, end: generated.end + shift },
      });
  }

  /** The span that holds all of a range of the lowered text. */
  spanAround({ start, end }: Range): Span | undefined {
    const span = this.spans[countBelow(this.spanEnds, end)];
    return span && span.generated <= start ? span : undefined;
  }

  replacementAt(offset: number, role: Origin["role"]): Replacement | undefined {
    return this.replacements.find(
      ({ role: own, generated: { start, end } }) =>
        own === role && (offset === start || (start < offset && offset < end)),
    );
  }

  /** Nothing for a range that begins in generated code. One that only ends there is cut short. */
  toSource({ start, end }: Range): Range | undefined {
    const span = this.spanAround({ start, end: end === start ? start : start + 1 });
    if (!span) return undefined;
    const sourceStart = span.source + start - span.generated;
    return { start: sourceStart, end: Math.max(sourceStart, this.nearestSourceBefore(end)) };
  }

  /** For a source map: nothing for generated code, unless it stands for a jump or a clause. */
  sourceOffsetOf(offset: number): number | undefined {
    this.replacementStarts ??= new Map(
      this.replacements
        .filter(isMapped)
        .map(({ generated, source }) => [generated.start, source.start]),
    );
    const span =
      this.spanAround({ start: offset, end: offset + 1 }) ??
      this.spanAround({ start: offset, end: offset });
    return this.replacementStarts.get(offset) ?? (span && span.source + offset - span.generated);
  }

  /** The source offset for a lowered one, or else the end of the user's text before it. */
  nearestSourceBefore(offset: number): number {
    const jump = this.replacements.find(
      ({ role, generated }) => role === "jump" && generated.end === offset,
    );
    if (jump) return jump.source.end;
    const span = this.spans.findLast(({ generated }) => generated < offset);
    return span ? span.source + Math.min(offset - span.generated, span.length) : 0;
  }

  /** Nothing for an offset in our own syntax. */
  toGenerated(offset: number): number | undefined {
    const span = this.spans.find(
      ({ source, length }) => source <= offset && offset < source + length,
    );
    return span && span.generated + offset - span.source;
  }
}
