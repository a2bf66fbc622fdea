import type * as t from "@babel/types";
import { boundBy, headDeclaration, type Loop } from "../syntax";
import type { Context } from "./context";
import type { LoopInfo } from "./model";
import { childPath, type Path } from "./path";

/** Gathers the parts of one loop. Later steps add its jumps and the uses of its variables. */
export function describeLoop(path: Path<Loop>, { loopOf }: Context): LoopInfo {
  const holder = path.parent?.node.type === "LoopWithClauses" ? path.parent : path;
  const clauses = holder.node.type === "LoopWithClauses" ? holder.node.clauses : [];
  const parts = [path.node, holder.node];

  const labels: t.Identifier[] = path.node.loopObject ? [path.node.loopObject.id] : [];
  let statement: Path = holder;
  while (statement.parent?.node.type === "LabeledStatement") {
    labels.unshift(statement.parent.node.label);
    statement = statement.parent;
    parts.push(statement.node);
  }

  const head = headDeclaration(path.node);
  const loop: LoopInfo = {
    path,
    statement,
    labels,
    clauses,
    breakClauses: clauses
      .filter((clause) => clause.type === "BreakClause")
      .map((clause) => ({
        path: childPath(holder, "clauses", clause),
        breaks: [],
        copies: new Map(),
        copiesAfterBody: false,
      })),
    emptyClause: clauses.find((clause) => clause.type === "EmptyClause"),
    elseClause: clauses.find((clause) => clause.type === "ElseClause"),
    jumps: [],
    variables: boundBy(head).map((id) => ({
      id,
      isConstant: head?.kind !== "let",
      isAssignedByClosure: false,
      isAssignedInFinally: false,
      uses: [],
    })),
    object: undefined,
  };
  for (const part of parts) loopOf.set(part, loop);
  return loop;
}
