// The parts of a for-in or for-of head, for loops that bind their item in the body.
import type * as t from "@babel/types";
import { stepsOut, type LoopInfo } from "../../analyze";
import { assign, declare } from "./build";
import { commentsOf, withComments } from "./comments";
import type { Lowering } from "./model";
import { forTarget } from "./quoted";

/** A statement that binds `item` as the left side of the head would. */
export function bindItem(
  left: t.ForXStatement["left"],
  item: t.Expression,
  lowering: Lowering,
): t.Statement[] {
  if (left.type !== "VariableDeclaration") return [assign(left, forTarget(left, item, lowering))];
  const [declarator] = left.declarations as [t.VariableDeclarator];
  return withComments(commentsOf(left, declarator), [
    declare(left.kind, declarator.id as t.LVal, forTarget(declarator.id, item, lowering)),
  ]);
}

/** As in `for (const x of x)`, where the second `x` is the loop's own and is not yet initialized. */
export function sourceSeesVariable({ path, variables }: LoopInfo): boolean {
  return variables.some(({ uses }) =>
    uses.some((use) =>
      [...stepsOut(use)].some(
        ({ outer, from }) => outer.node === path.node && from.key === "right",
      ),
    ),
  );
}
