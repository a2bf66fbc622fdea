// The names that `break` and `continue` use. Break names and the labels of rewritten loops do not
// survive lowering, so TypeScript knows nothing of them, and we keep their places here.
import { isExtended, namesListedBy, type Analysis, type LoopInfo } from "../../compiler/analyze";
import { rangeOf, type Range } from "../../compiler/syntax";

export interface JumpName {
  name: string;
  kind: "break name" | "label" | "loop object";
  /** Where a label or loop object declares the name, and then each clause that lists it. */
  declarations: Range[];
  jumps: Range[];
}

function namesOf(loop: LoopInfo): JumpName[] {
  const { labels, jumps, object } = loop;
  const declared = [...labels, ...namesListedBy(loop)];
  return Array.from(new Set(declared.map(({ name }) => name)), (name) => ({
    name,
    kind:
      name === object?.id.name
        ? "loop object"
        : labels.some((label) => label.name === name)
          ? "label"
          : "break name",
    declarations: declared.filter((id) => id.name === name).map(rangeOf),
    jumps: jumps.flatMap(({ label }) => (label?.name === name ? rangeOf(label) : [])),
  }));
}

export const jumpNamesOf = ({ loops }: Analysis): JumpName[] =>
  loops.filter(isExtended).flatMap(namesOf);

export const placesOf = ({ declarations, jumps }: JumpName): Range[] => [...declarations, ...jumps];
export const declarationOf = ({ declarations }: JumpName): Range => declarations[0] as Range;
