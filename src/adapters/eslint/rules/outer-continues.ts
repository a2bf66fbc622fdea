// `continue outer` in an inner loop skips the code after that loop, as a `break` skips its `else`.
import type * as t from "@babel/types";
import { breaksWithoutClause, type JumpInfo, type LoopInfo } from "../../../compiler/analyze";
import { contains, namesDeclaredIn, rangeOf } from "../../../compiler/syntax";
import type { Finding, RuleFile } from "./model";
import { inBraces, removeUnusedLabels, withBracedBody } from "./text";

/** Whether a bare `break` in its place would end `loop`, and nothing else. */
function canBecomeBreak(
  { path, passes, leaves }: JumpInfo,
  loop: LoopInfo,
  { analysis }: RuleFile,
): boolean {
  const isInInnerLoop = analysis.loops.some(
    (inner) =>
      inner.path.depth > loop.path.depth && contains(rangeOf(inner.path.node), rangeOf(path.node)),
  );
  return !isInInnerLoop && !passes.switch && leaves.every(({ path }) => !path.node.finalizer);
}

export function findOuterContinue(loop: LoopInfo, file: RuleFile): Finding[] {
  const { source, analysis } = file;
  const block = loop.statement.parent;
  const outer =
    block?.key === "body" && block.parent ? analysis.loopOf.get(block.parent.node) : undefined;
  if (!outer || outer.path.node.body !== block?.node || block.node.type !== "BlockStatement")
    return [];
  const range = rangeOf(loop.statement.node);
  const jumps = outer.jumps.filter(
    ({ path, target }) => target?.kind === "continue" && contains(range, rangeOf(path.node)),
  );
  const rest = block.node.body.slice(
    block.node.body.indexOf(loop.statement.node as t.Statement) + 1,
  );
  if (!jumps[0] || rest.length === 0 || loop.object || breaksWithoutClause(loop).length > 0)
    return [];
  if (!jumps.every((jump) => canBecomeBreak(jump, loop, file))) return [];

  // What the moved code declares would be hidden from the code before it.
  const earlier = { start: rangeOf(block.node).start, end: range.end };
  const declared = namesDeclaredIn({ ...block.node, body: rest });
  if (
    declared.length > 0 &&
    [...declared, "eval"].some((name) =>
      analysis.names.get(name)?.some(({ node }) => contains(earlier, rangeOf(node))),
    )
  )
    return [];

  const moved = source.trim({ start: range.end, end: rangeOf(block.node).end - 1 });
  const closing = source.startsLine(rangeOf(block.node).end - 1)
    ? ""
    : source.lineEnd + source.indentAt(rangeOf(outer.path.node).start);
  const edits = withBracedBody(
    loop.path,
    [
      ...removeUnusedLabels(outer, jumps, source),
      ...jumps.map(({ path, label }) => ({
        start: rangeOf(path.node).start,
        end: rangeOf(label as t.Identifier).end,
        text: "break",
      })),
      {
        start: range.end,
        end: moved.end,
        text: ` else ${inBraces([moved], source.indentAt(range.start), source)}${closing}`,
      },
    ],
    source,
  );
  if (!file.edited(edits)) return [];
  return [
    {
      range: rangeOf(jumps[0].path.node),
      messageId: "outerContinue",
      suggestions: [{ messageId: "useClause", edits }],
      // It indents all the code after the inner loop, which often reads worse than the label did.
      onlySuggests: true,
    },
  ];
}
