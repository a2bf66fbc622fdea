// Checks that formatting keeps each clause and jump with its loop, as is checked for a linter's fix.
import type * as prettier from "prettier";
import { isOurError } from "../../compiler/errors";
import { requirePeer } from "../../project/peers";
import { keepsMeaning, meaningOf, parseWith, type Meaning, type ParseAttempt } from "../../text";
import type { AstNode } from "./nodes";

const readings = new WeakMap<AstNode, ParseAttempt | undefined>();

export function guardMeaning(root: AstNode, attempt: ParseAttempt | undefined): AstNode {
  readings.set(root, attempt);
  return root;
}

export function checkMeaning(
  node: AstNode,
  doc: prettier.Doc,
  options: prettier.ParserOptions,
): void {
  const before = readings.get(node);
  if (!before) return;
  const { printer, utils } = requirePeer<typeof prettier>("prettier").doc;
  // Early Prettier 3 empties the `fill` parts of a doc as it prints them, so we print a copy.
  const copy = utils.mapDoc(doc, (part) => part);
  const { formatted } = printer.printDocToString(copy, options);
  const after = parseWith(formatted, before.options);
  // Prettier may write syntax in a form that this dialect of Babel's does not read.
  if (
    "error" in after
      ? !isOurError(after.error)
      : keepsMeaning(meaningOf(before) as Meaning, meaningOf(after))
  )
    return;
  throw new Error(
    "Formatting would change what a loop in this file means. Put braces around its body and clauses, and a semicolon after its jumps.",
  );
}
