// A keystroke changes one function, so only that function is parsed and lowered again, and the
// result is spliced into the file's previous description. This keeps typing quick in a long file,
// most of all while the file is half typed and several repairs must be tried.
import { isOverLimit, PositionMap, type LoweredText } from "../../text";
import { contains, wordsOf, type Range } from "../../compiler/syntax";
import { describe, type Body, type Description } from "./description";
import { declarationOf, type JumpName } from "./jump-names";

/**
 * Stands before the excerpt (the changed function). The reader then treats the excerpt as a file
 * with new syntax, even if all the file's clauses are in other functions.
 */
const PRELUDE = "while ($) {} else {}\n";

/**
 * Replaces one range of an old text with a range of the excerpt. `outer` converts an offset of the
 * old text to the new text, and `inner` converts an offset of the excerpt.
 */
class Splice {
  constructor(
    /** The range that is replaced, in the old text. */
    readonly old: Range,
    /** The range that replaces it, in the excerpt. */
    readonly fresh: Range,
  ) {}

  outer = (offset: number): number =>
    offset <= this.old.start ? offset : offset - this.old.end + this.inner(this.fresh.end);

  inner = (offset: number): number => offset - this.fresh.start + this.old.start;

  /**
   * Returns the old items that start before the range, then the excerpt's items, then the old items
   * after the range, each with its offsets converted.
   */
  merge<Item>(
    [olds, freshes]: [readonly Item[], readonly Item[]],
    rangeOf: (item: Item) => Range,
    move: (item: Item, shift: (offset: number) => number) => Item,
  ): Item[] {
    const { old, fresh, outer, inner } = this;
    return [
      ...olds.filter((item) => rangeOf(item).start < old.start).map((item) => move(item, outer)),
      ...freshes.filter((item) => contains(fresh, rangeOf(item))).map((item) => move(item, inner)),
      ...olds.filter((item) => rangeOf(item).start >= old.end).map((item) => move(item, outer)),
    ];
  }

  ranges<Item extends Range>(olds: readonly Item[], freshes: readonly Item[]): Item[] {
    return this.merge([olds, freshes], (item) => item, moved);
  }
}

const moved = <Item extends Range>(item: Item, shift: (offset: number) => number): Item => ({
  ...item,
  start: shift(item.start),
  end: shift(item.end),
});

/** The range of the old text that lies between the common start and the common end of the texts. */
function changeBetween(old: string, code: string): Range {
  const shorter = Math.min(old.length, code.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === code[head]) head++;
  while (head + tail < shorter && old[old.length - 1 - tail] === code[code.length - 1 - tail])
    tail++;
  return { start: head, end: old.length - tail };
}

/** The innermost function body that has the range between its braces. */
export const bodyAround = ({ bodies }: Description, range: Range): Body | undefined =>
  bodies.findLast(({ start, end }) => start < range.start && range.end < end);

function inLowered({ map }: LoweredText, { start, end }: Range): Range | undefined {
  const [first, last] = [map.toGenerated(start), map.toGenerated(end - 1)];
  return first === undefined || last === undefined ? undefined : { start: first, end: last + 1 };
}

/** Puts the excerpt's lowered body into the old lowered text, and joins their position maps. */
function spliceLowered(
  old: LoweredText,
  fresh: LoweredText,
  source: Splice,
): LoweredText | undefined {
  const [from, to] = [inLowered(old, source.old), inLowered(fresh, source.fresh)];
  if (!from || to?.end !== fresh.text.length) return undefined;
  const generated = new Splice(from, to);
  const map = new PositionMap();
  function copy({ map: { spans } }: LoweredText, part: Range, side: "inner" | "outer"): void {
    for (const span of spans) {
      const start = Math.max(part.start, span.generated);
      const length = Math.min(part.end, span.generated + span.length) - start;
      const at = source[side](span.source + start - span.generated);
      if (length > 0) map.addCopy({ start: at, end: at + length }, generated[side](start));
    }
  }
  copy(old, { start: 0, end: from.start }, "outer");
  copy(fresh, to, "inner");
  copy(old, { start: from.end, end: Infinity }, "outer");
  const replacements = generated.merge(
    [old.map.replacements, fresh.map.replacements],
    (replacement) => replacement.generated,
    (replacement, shift) => ({
      ...replacement,
      generated: moved(replacement.generated, shift),
      source: moved(replacement.source, shift === generated.inner ? source.inner : source.outer),
    }),
  );
  for (const replacement of replacements) map.replacements.push(replacement);
  return {
    ...old,
    text: old.text.slice(0, from.start) + fresh.text.slice(to.start) + old.text.slice(from.end),
    map,
    rewritten: source.ranges(old.rewritten, fresh.rewritten),
    generatedNames: new Set([...old.generatedNames, ...fresh.generatedNames]),
  };
}

/**
 * Describes `code`, given the description of an earlier version that had no errors. Returns
 * undefined if the changed function alone might give another result than the whole file.
 */
export function update(base: Description, code: string, fileName: string): Description | undefined {
  const body = bodyAround(base, changeBetween(base.code, code));
  if (!body || !base.lowered || isOverLimit(code)) return undefined;
  const text = code.slice(body.start, body.end + code.length - base.code.length);
  const words = new Set(wordsOf(text));
  const usesOuterObject = base.jumpNames.some(
    (name) =>
      name.kind === "loop object" && words.has(name.name) && !contains(body, declarationOf(name)),
  );
  // The excerpt lacks the declaration of a loop object from outside it. Also, the user may just have
  // typed a name that was generated for another function, and that function then needs a new one.
  if (usesOuterObject || [...base.lowered.generatedNames].some((name) => words.has(name)))
    return undefined;

  const before = PRELUDE + body.head;
  const range = { start: before.length, end: before.length + text.length };
  const fresh = describe(before + text, fileName);
  const isOneBody = fresh?.bodies.some(
    ({ start, end }) => start === range.start && end === range.end,
  );
  // An error in the excerpt may be false, since the excerpt lacks the declarations around it.
  if (!fresh?.lowered || !isOneBody || (fresh.errors.length > 0 && !fresh.isHalfTyped))
    return undefined;

  const splice = new Splice(body, range);
  const lowered = spliceLowered(base.lowered, fresh.lowered, splice);
  // If the last clause has gone, the file may be plain now. Only reading all of it can tell.
  if (!lowered?.rewritten.length) return undefined;
  return {
    code,
    // Only `pos` is converted, since the editor features never read an error's line and column.
    // `message` is named because spreading an `Error` leaves it out.
    errors: fresh.errors.map((error) => ({
      ...error,
      message: error.message,
      pos: splice.inner(error.pos),
    })),
    isHalfTyped: fresh.isHalfTyped,
    jumpNames: splice.merge<JumpName>(
      [base.jumpNames, fresh.jumpNames],
      declarationOf,
      (name, shift) => ({
        ...name,
        declarations: name.declarations.map((place) => moved(place, shift)),
        jumps: name.jumps.map((place) => moved(place, shift)),
      }),
    ),
    clauses: splice.ranges(base.clauses, fresh.clauses),
    bodies: splice.ranges(base.bodies, fresh.bodies),
    lowered,
  };
}
