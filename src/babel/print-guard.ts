// We lower while parsing, so that Babel's one scope crawl sees the final tree. But some tools parse
// a file and print part of it back over the source, as Jest does for an inline snapshot. So the
// parsed tree carries nodes that no printer accepts, until a transform begins.
import type * as t from "@babel/types";
import type { Path } from "../analyze";
import { isOurError } from "../errors";
import type { ParsedFile } from "../parse";
import { forEachNode, isBoundary, type Node } from "../syntax";

export interface BabelFile {
  ast: ParsedFile;
}

/** A printer shows this in its "unknown node" error. */
const GUARD =
  "LoopClauses: printing this would replace your loop clauses with generated code. Move the loop out of the code being rewritten";
const HAS_GUARDS = "loopClausesGuarded";

function statementsOf(node: Node): unknown[] | undefined {
  return "body" in node && Array.isArray(node.body) ? node.body : undefined;
}

/** The nearest list of statements that the lowering neither moves nor drops. */
function stableListAround(path: Path): unknown[] | undefined {
  for (let from = path; from.parent; from = from.parent) {
    const { node } = from.parent;
    if (isBoundary(node) || node.type === "DoExpression")
      return statementsOf(node) ?? statementsOf(from.node);
  }
  return undefined;
}

export function guardAgainstPrinting(program: t.Program, changed: Path[]): void {
  if (changed.length === 0) return;
  program.extra = { ...program.extra, [HAS_GUARDS]: true };
  // Last in their lists, so that taking them out moves nothing that Babel has indexed.
  for (const list of new Set(changed.map(stableListAround))) list?.push({ type: GUARD });
}

export function releaseForPrinting({ ast }: BabelFile): void {
  // Under `errorRecovery` the parse went on, but there is no right code to emit.
  const error = ast.errors?.find(isOurError);
  if (error) throw error;

  const { program } = ast;
  if (!program.extra?.[HAS_GUARDS]) return;
  Reflect.deleteProperty(program.extra, HAS_GUARDS);
  forEachNode(program, (node) => {
    const list = statementsOf(node) as { type: string }[] | undefined;
    const index = list?.findLastIndex(({ type }) => type === GUARD) ?? -1;
    if (index >= 0) list?.splice(index, 1);
  });
}
