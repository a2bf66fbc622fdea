import type { Rule } from "eslint";
import { defineRule } from "./rule";

export const noElseWithoutBreak = defineRule({
  name: "no-else-without-break",
  meta: {
    type: "problem",
    docs: { description: "Disallow `else` on a loop that no break leaves" },
    messages: {
      alwaysRuns:
        "No break leaves this loop, so its `else` always runs. For code that runs only when the body never did, write `empty`.",
      useEmpty: "Run it only if the body never ran, with `empty`.",
      moveAfterLoop: "Move it after the loop.",
    },
  },
});

const LOOP = /^(?:For(?:In|Of)?|(?:Do)?While)Statement$/;

/** Whether the node is inside a loop that is followed, in the same block, by a statement of this type. */
function isInLoopBefore(type: RegExp, node: Rule.Node): boolean {
  let isInLoop = false;
  for (let inner = node; inner.parent; inner = inner.parent) {
    const { body, consequent } = inner.parent as { body?: unknown; consequent?: unknown };
    const list = [body, consequent].find(Array.isArray) as Rule.Node[] | undefined;
    isInLoop = LOOP.test(inner.type) || (isInLoop && inner.type === "LabeledStatement");
    if (isInLoop && list?.slice(list.indexOf(inner) + 1).some((next) => type.test(next.type)))
      return true;
  }
  return false;
}

export const preferClause = defineRule({
  name: "prefer-clause",
  meta: {
    type: "suggestion",
    docs: { description: "Suggest loop clauses in place of flags and labels" },
    fixable: "code",
    schema: [
      { type: "object", properties: { fix: { type: "boolean" } }, additionalProperties: false },
    ],
    messages: {
      flag: "This flag only says how the loop ended. A clause on the loop can say that.",
      outerContinue:
        "This only skips the code after the inner loop. A `break`, with that code in `else`, can say that.",
      useClause: "Rewrite it with a clause.",
    },
  },
  watch: (notice) => ({
    AssignmentExpression(node) {
      const { left, right } = node;
      const setsFlag =
        left.type === "Identifier" && right.type === "Literal" && typeof right.value === "boolean";
      if (setsFlag && isInLoopBefore(/^IfStatement$/, node)) notice();
    },
    ContinueStatement(node) {
      if (node.label && isInLoopBefore(/./, node)) notice();
    },
  }),
});
