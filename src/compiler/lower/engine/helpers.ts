// Makes a for-of read its items through a function of ours, and finds that function a place.
import type * as t from "@babel/types";
import { stepsOut, type Path } from "../../analyze";
import { contains, rangeOf } from "../../syntax";
import { assignment, call, declare, id } from "./build";
import type { Helper, LoopPlan } from "./model";

/** Jest moves the factory of `jest.mock` up, and refuses any name from outside it. */
function isInMockFactory(path: Path): boolean {
  return [...stepsOut(path)].some(({ outer: { node }, from }) => {
    const callee = from.key === "arguments" && (node as t.CallExpression).callee;
    return !!callee && ((callee as t.MemberExpression).property as t.Identifier)?.name === "mock";
  });
}

function place(helper: Helper, plan: LoopPlan): { name: string; declarations: t.Statement[] } {
  const { analysis, helpers, names, parseHelper, style } = plan.lowering;
  const { path } = plan.loop;
  const declared = (text: string, name: string): t.Statement =>
    parseHelper(
      text
        .replace(new RegExp(`\\b${helper.name}\\b`, "g"), name)
        .replace(/\b(?:Symbol|Promise)(?=\.)/g, (global) =>
          analysis.scopes.resolve(global, path) ? `globalThis.${global}` : global,
        ),
    );
  if (!style.sharesHelpers || isInMockFactory(path)) {
    const name = plan.variable(helper.name).use();
    return { name, declarations: [declared(helper.local ?? helper.text, name)] };
  }
  const name = helpers.get(helper)?.name ?? names.variable(analysis.root, helper.name);
  if (!helpers.has(helper)) helpers.set(helper, { name, declaration: declared(helper.text, name) });
  return { name, declarations: [] };
}

/** Returns what must stand before the loop. `plan.source` is then what the helper returned. */
export function readThrough(helper: Helper, plan: LoopPlan): t.Statement[] {
  const { loop, lowering } = plan;
  const { right } = loop.path.node as t.ForOfStatement;
  const source = plan.source.use();
  const { name, declarations } = place(helper, plan);
  const items = call(id(name), right);
  // Before the loop it could not keep its line, or the name of a loop variable its meaning.
  const staysInHead =
    lowering.style.keepsOrder ||
    loop.variables.some(({ uses }) =>
      uses.some((use) => contains(rangeOf(right), rangeOf(use.node))),
    );
  lowering.tree.set(
    loop.path.node,
    "right",
    staysInHead ? assignment(id(source), items) : id(source),
  );
  return [
    ...declarations,
    staysInHead ? declare("let", id(source)) : declare("const", id(source), items),
  ];
}
