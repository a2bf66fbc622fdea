// Hover, go to definition, references and rename. The name at the cursor is one of three things:
// a variable, which TypeScript knows; a break name or a label, which only we know; or a loop
// object, which is both a variable and a label.
import type { Range } from "../../compiler/syntax";
import type { EditorFile } from "./file";
import { declarationOf, placesOf, type JumpName } from "./jump-names";

export const CANNOT_RENAME = "You cannot rename this element.";

export interface NameAt extends JumpName {
  /** The place that the cursor is on. */
  at: Range;
  /** Where go to definition leads. */
  declaration: Range;
  /** What a hover shows, unless TypeScript has a type to show. */
  title: string;
}

/** The break name, label or loop object that is declared at the cursor, or that a jump uses there. */
export function nameAt(file: EditorFile | undefined, offset: number): NameAt | undefined {
  for (const name of file?.jumpNames ?? []) {
    const at = placesOf(name).find(({ start, end }) => start <= offset && offset <= end);
    if (at)
      return {
        ...name,
        at,
        declaration: declarationOf(name),
        title: `(${name.kind}) ${name.name}`,
      };
  }
  return undefined;
}

/**
 * Where in the lowered text to ask TypeScript about the variable at the cursor. For the `walk` of
 * `break walk`, that is the loop object's declaration. Returns undefined if there is no variable.
 */
export function offsetOfVariable(file: EditorFile, offset: number): number | undefined {
  const name = nameAt(file, offset);
  if (!name) return file.toLowered(offset);
  return name.kind === "loop object" ? file.toLowered(name.declaration.start) : undefined;
}

/** The range of one of TypeScript's results in the lowered text. Undefined if it is in another file. */
type RangeOf<Place> = (place: Place) => Range | undefined;

/**
 * The first step in finding every place of a name. TypeScript has `found` some, but takes each copy
 * of a loop variable for an unrelated variable. Returns the further offsets to ask it about.
 */
export const offsetsOfCopies = <Place>(
  file: EditorFile,
  found: readonly Place[],
  rangeOf: RangeOf<Place>,
): number[] =>
  found
    .flatMap((place) => rangeOf(place) ?? [])
    .flatMap(({ start }) => file.otherDeclarationsOf(start));

/**
 * The second step, given all that TypeScript has `found`. It returns two lists. `theirs` is `found`
 * without the places in generated code, and its offsets are still those of the lowered text. `ours`
 * has the places that TypeScript cannot see, such as break names, with offsets in the user's text.
 */
export function placesOfName<Place>(
  file: EditorFile,
  offset: number,
  found: readonly Place[],
  rangeOf: RangeOf<Place>,
): { theirs: Place[]; ours: Range[] } {
  const name = nameAt(file, offset);
  const ours = name && name.kind !== "loop object" ? placesOf(name) : [];
  const theirs = found.filter((place) => {
    const lowered = rangeOf(place);
    const range = lowered && file.toSourceExactly(lowered);
    // If this place declares a loop object, add its uses as a label, as in `break walk`.
    const object = range && nameAt(file, range.start);
    if (object?.kind === "loop object" && object.declaration.start === range?.start)
      ours.push(...placesOf(object).slice(1));
    return !lowered || range;
  });
  return { theirs, ours };
}
