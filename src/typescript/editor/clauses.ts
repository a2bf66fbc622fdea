// What the editor says about a loop's clauses: those that it has, and those that it could have.
import {
  keywordsOf,
  stepsInFunction,
  type Analysis,
  type JumpInfo,
  type LoopInfo,
} from "../../compiler/analyze";
import { rangeOf, type Range } from "../../compiler/syntax";

export interface OutlinedClause extends Range {
  title: string;
}

export function clausesOf({ loops }: Analysis): OutlinedClause[] {
  return loops.flatMap(({ clauses }) =>
    clauses.map((clause) => {
      const names = clause.type === "BreakClause" ? clause.names.map(({ name }) => name) : [];
      return { ...rangeOf(clause), title: `${keywordsOf(clause)} ${names.join(", ")}`.trimEnd() };
    }),
  );
}

/** The loops that a break could be meant for, the nearest first. */
export function loopsAround({ path }: JumpInfo, { loopOf }: Analysis): LoopInfo[] {
  return [...stepsInFunction(path)].flatMap(({ outer }) => {
    const loop = loopOf.get(outer.node);
    return loop?.path.node === outer.node ? loop : [];
  });
}

export const hasUnknownName = ({ path, label, target }: JumpInfo): boolean =>
  path.node.type === "BreakStatement" && !!label && !target;

/** The breaks inside a loop whose name no clause lists and no label has. */
export const unknownBreaksIn = (loop: LoopInfo, analysis: Analysis): JumpInfo[] =>
  analysis.jumps.filter(
    (jump) => hasUnknownName(jump) && loopsAround(jump, analysis).includes(loop),
  );

/**
 * The head of a clause that would handle these breaks, such as `if break found as value`. The
 * breaks must all have the same name, or all have none.
 */
export function headFor(breaks: JumpInfo[]): string {
  const name = breaks[0]?.label?.name;
  return `if break${name ? ` ${name}` : ""}${breaks.some(({ value }) => value) ? " as value" : ""}`;
}

/** The heads of the clauses that can still be added to a loop. */
export function possibleClauses(loop: LoopInfo, analysis: Analysis): string[] {
  const { path, jumps, breakClauses, emptyClause, elseClause } = loop;
  if (elseClause) return [];
  const unknown = unknownBreaksIn(loop, analysis);
  const named = unknown.map(({ label }) =>
    headFor(unknown.filter((other) => other.label?.name === label?.name)),
  );
  const hasNameless = breakClauses.some(({ path }) => path.node.names.length === 0);
  return [
    ...new Set(named),
    ...(hasNameless
      ? []
      : [headFor(jumps.filter(({ label, target }) => !label && target?.kind === "break"))]),
    ...(emptyClause || path.node.type === "DoWhileStatement" ? [] : ["empty"]),
    "else",
    ...(path.node.type === "ForOfStatement" ? ["else as result"] : []),
  ];
}
