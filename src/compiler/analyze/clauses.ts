import type { Clause } from "../syntax";
import type { Context } from "./context";
import type { LoopInfo } from "./model";

export function keywordsOf(clause: Clause): string {
  if (clause.type === "BreakClause") return `${clause.spelling} break`;
  return clause.type === "EmptyClause" ? "empty" : "else";
}

/** Checks that a loop's clauses suit it and each other. */
export function checkClauses({ clauses, path }: LoopInfo, { report }: Context): void {
  const seen = new Set<Clause["type"]>();
  for (const clause of clauses) {
    const isNamed = clause.type === "BreakClause" && clause.names.length > 0;
    if (clause.type === "ElseClause" && clause.couldBelongToIf) report("AmbiguousElse", clause);
    else if (!isNamed && seen.has(clause.type))
      report("DuplicateClause", clause, keywordsOf(clause));
    else if (seen.has("ElseClause")) report("ClauseAfterElse", clause, keywordsOf(clause));
    if (!isNamed) seen.add(clause.type);

    if (clause.type === "EmptyClause" && path.node.type === "DoWhileStatement")
      report("EmptyOnDoWhile", clause);
    if (clause.type === "ElseClause" && clause.param && path.node.type !== "ForOfStatement") {
      report("ElseAsWithoutIterator", clause);
    }
  }
}

/** `empty⏎{…}` after a loop is plain JavaScript only if there is such a variable. */
export function checkDoubtfulEmpty(
  offsets: ReadonlySet<number>,
  { survey, scopes, report }: Context,
): void {
  for (const path of survey.names.get("empty") ?? []) {
    if (offsets.has(path.node.start ?? 0) && !scopes.mayBeDeclared("empty", path)) {
      report("EmptyBraceOnNextLine", path.node);
    }
  }
}
