// Break names, and the labels of loops that we rewrite, are not in the lowered text.
import type { Analysis, LoopInfo } from "../../analyze/model";
import { isExtended } from "../../analyze/model";
import { rangeOf, type Range } from "../../syntax/nodes";

export interface JumpName {
  name: string;
  kind: "break name" | "label" | "loop object";
  /** The label or loop object first, and then where a clause lists it. */
  declarations: Range[];
  jumps: Range[];
}

function namesOf({ labels, breakClauses, jumps, object }: LoopInfo): JumpName[] {
  const declared = [...labels, ...breakClauses.flatMap(({ path }) => path.node.names)];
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
