// Labels, with the loop variables declared before the loop. TypeScript then knows of their members in
// a break clause what it knew at the break, which it does not for a copy.
import type * as t from "@babel/types";
import { hasContinueWith, isAssigned, type Analysis, type LoopInfo } from "../../analyze";
import { contains, headDeclaration, rangeOf } from "../../syntax";
import { declare, fragment, id } from "../engine/build";
import { isCaptured, isCopyAssigned, redeclaresVariable } from "../engine/copies";
import type { Form } from "../engine/model";

/** Whether a break clause has copies that nothing could tell from the variables themselves. */
export function canShareVariables(loop: LoopInfo): boolean {
  return (
    loop.breakClauses.some(({ copies }) => copies.size > 0) &&
    !headDeclaration(loop.path.node)?.kind.endsWith("using") &&
    !redeclaresVariable(loop) &&
    loop.variables.every(
      ({ isConstant, uses }) => isConstant || !uses.some((use) => isCaptured(use, loop)),
    )
  );
}

/** Whether one variable for all iterations would behave as one for each does. */
export function canHoist(loop: LoopInfo, { names }: Analysis): boolean {
  const { path, clauses, variables, breakClauses } = loop;
  const notSeeing = clauses.filter(({ type }) => type !== "BreakClause").map(rangeOf);
  if ("right" in path.node) notSeeing.push(rangeOf(path.node.right));
  const isHidden = (name: string): boolean =>
    !names.get(name)?.some(({ node }) => notSeeing.some((range) => contains(range, rangeOf(node))));
  return (
    canShareVariables(loop) &&
    !hasContinueWith(loop) &&
    variables.every(
      (variable) =>
        variable.id.name !== "async" &&
        isHidden(variable.id.name) &&
        isHidden("eval") &&
        !variable.uses.some(
          (use) => isCaptured(use, loop) || (variable.isConstant && isAssigned(use)),
        ) &&
        !(variable.isConstant && breakClauses.some((clause) => isCopyAssigned(clause, variable))),
    )
  );
}

export const hoisted = (form: Form): Form => ({
  ...form,
  sharesVariables: true,
  needsBlock: true,
  leavesBodyFirst: () => false,
  declare({ loop, lowering: { tree } }) {
    const { node } = loop.path;
    const head = headDeclaration(node) as t.VariableDeclaration;
    if (node.type === "ForStatement") {
      tree.set(node, "init", fragment``);
      return [head];
    }
    tree.set(node, "left", (head.declarations[0] as t.VariableDeclarator).id);
    return loop.variables.map(({ id: { name } }) => declare("let", id(name)));
  },
});
