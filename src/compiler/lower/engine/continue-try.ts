import type * as t from "@babel/types";
import type { Path } from "../../analyze";
import { block } from "./build";
import { inheritComments } from "./comments";
import type { Lowering } from "./model";
import { repeatable } from "./continue-with";

/** `try { while (true) { try {…} catch {…} break; } } finally {…}`, so `finally` runs once. */
export function lowerRetry(path: Path<t.TryStatement>, lowering: Lowering): void {
  const { node } = path;
  const label = lowering.addedLabels.get(path);
  let statement: t.Statement;
  if (node.finalizer) {
    const attempt: t.TryStatement = {
      type: "TryStatement",
      block: node.block,
      handler: node.handler,
      finalizer: null,
      loc: node.loc,
    };
    statement = {
      type: "TryStatement",
      block: block([repeatable(label, [attempt])]),
      handler: null,
      finalizer: node.finalizer,
    };
  } else {
    statement = repeatable(label, [node]);
    // Stacked labels break some of Babel's transforms.
    if (path.parent?.node.type === "LabeledStatement") statement = block([statement]);
  }
  lowering.tree.replace(path, inheritComments([statement], node));
}
