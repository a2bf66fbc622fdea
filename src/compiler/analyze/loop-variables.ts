import type * as t from "@babel/types";
import { flatMap, isFunction, type Node } from "../syntax";
import { keywordsOf } from "./clauses";
import type { Context } from "./context";
import type { LoopInfo, LoopVariable } from "./model";
import { stepsOut, type Path } from "./path";
import type { Name } from "./survey";
import { isAssigned, isCalled, isVariable } from "./uses";

interface Tracked {
  loop: LoopInfo;
  variable: LoopVariable;
}

function noteAssignment(path: Path, { loop, variable }: Tracked): void {
  for (const { outer, from } of stepsOut(path)) {
    if (outer.node === loop.path.node) return;
    variable.isAssignedByClosure ||= isFunction(outer.node) || outer.node.type === "ClassBody";
    variable.isAssignedInFinally ||= from.key === "finalizer";
  }
}

function noteCopy(path: Path<Name>, { loop, variable }: Tracked, clause: Node): void {
  const copies = loop.breakClauses.find(({ path }) => path.node === clause)?.copies;
  if (!copies?.get(variable)?.push(path)) copies?.set(variable, [path]);
}

function reportIfOutOfScope(path: Path<Name>, { loopOf, scopes, report }: Context): void {
  const { name } = path.node;
  for (const { outer, from } of stepsOut(path)) {
    if (from.node.type !== "ElseClause" && from.node.type !== "EmptyClause") continue;
    if (!loopOf.get(outer.node)?.variables.some(({ id }) => id.name === name)) continue;
    if (!scopes.mayBeDeclared(name, path))
      report("LoopVariableOutOfScope", path.node, name, keywordsOf(from.node));
    return;
  }
}

/** Finds which loop variables each clause uses, and how to get their last values there. */
export function analyzeLoopVariables(loops: LoopInfo[], context: Context): void {
  const { survey, scopes } = context;
  const tracked = new Map<t.Identifier, Tracked>();
  for (const loop of loops) {
    for (const variable of loop.variables) tracked.set(variable.id, { loop, variable });
  }

  const noteUse = (name: string, path: Path<Name>, assigns: boolean): boolean => {
    const binding = scopes.resolve(name, path);
    const use = binding && tracked.get(binding.id);
    if (use && binding.id !== path.node) {
      if (binding.copiedInto) noteCopy(path, use, binding.copiedInto);
      else use.variable.uses.push(path);
      if (assigns && !binding.copiedInto && !use.variable.isConstant) noteAssignment(path, use);
    }
    return binding !== undefined;
  };

  const evals = survey.names.get("eval")?.filter(isCalled) ?? [];
  for (const name of new Set(Array.from(tracked.keys(), (id) => id.name))) {
    for (const path of survey.names.get(name) ?? []) {
      if (isVariable(path) && !noteUse(name, path, isAssigned(path)))
        reportIfOutOfScope(path, context);
    }
    // A direct eval can read or assign whatever is in scope.
    for (const path of evals) noteUse(name, path, true);
  }

  for (const clause of flatMap(loops, ({ breakClauses }) => breakClauses)) {
    clause.copiesAfterBody = [...clause.copies.keys()].some(({ id, isAssignedInFinally }) =>
      clause.breaks.some(
        ({ path, leaves }) =>
          (isAssignedInFinally && leaves.length > 0) || scopes.resolve(id.name, path)?.id !== id,
      ),
    );
  }
}
