// The steps of Expand Selection. TypeScript supplies the steps through plain code, and our own tree
// supplies those through new syntax.
import { contains, forEachChild, rangeOf, type Node, type Range } from "../../compiler/syntax";
import type { EditorFile } from "./file";

const lengthOf = ({ start, end }: Range): number => end - start;

function nodesAround(root: Node, cursor: Range): Range[] {
  const ranges: Range[] = [];
  for (let node: Node | undefined = root; node;) {
    const parent: Node = node;
    node = undefined;
    forEachChild(parent, (child) => {
      if (contains(rangeOf(child), cursor)) node = child;
    });
    if (node) ranges.push(rangeOf(node));
  }
  return ranges;
}

/** In both protocols, each step has the next wider one as its `parent`. */
interface StepShape<Step> {
  rangeOf(step: Step): Range;
  create(range: Range, parent: Step | undefined): Step;
}

/** The innermost step at the cursor. `first` is TypeScript's innermost step in the lowered text. */
export function selectionAt<Step extends { parent?: Step }>(
  file: EditorFile,
  offset: number,
  first: Step | undefined,
  shape: StepShape<Step>,
): Step {
  const theirs: Range[] = [];
  for (let step = first; step; step = step.parent) theirs.push(shape.rangeOf(step));
  const cursor = { start: offset, end: offset };
  const rewritten = file.lowered?.rewritten.filter((range) => contains(range, cursor)) ?? [];
  const program = rewritten.length > 0 && file.analyze()?.analysis.program;
  const isPlain = (range: Range): boolean => {
    const lowered = file.rangeToLowered(range);
    return !!lowered && !!file.toSourceExactly(lowered);
  };
  // Our tree supplies the steps inside a rewritten statement that TypeScript cannot: those that
  // hold new syntax, or all of them if the cursor itself is in new syntax.
  const ours = (program ? nodesAround(program, cursor) : []).filter(
    (range) =>
      rewritten.some((statement) => contains(statement, range)) &&
      (theirs.length === 0 || !isPlain(range)),
  );
  // A step of TypeScript's that holds generated code is kept only if it holds the whole statement
  // that was rewritten. A smaller one may be a generated block, which the user cannot see.
  const mapped = theirs.flatMap((range) => {
    const loose = file.toSource(range);
    const isAround = loose && rewritten.every((statement) => contains(loose, statement));
    return file.toSourceExactly(range) ?? (isAround ? loose : []);
  });

  const steps: Range[] = [];
  const whole = { start: 0, end: file.code.length };
  for (const range of [...mapped, ...ours, whole].sort((a, b) => lengthOf(a) - lengthOf(b))) {
    const inner = steps.at(-1);
    if (!inner || (contains(range, inner) && lengthOf(range) > lengthOf(inner))) steps.push(range);
  }
  return steps.reduceRight<Step | undefined>(
    (parent, range) => shape.create(range, parent),
    undefined,
  ) as Step;
}
