// Eject parses its own result, to check it. A second tree of a large file would double the peak memory,
// so the parts that were copied unchanged are emptied first.
import type { Parsed } from "../../compiler/parse";
import { countBelow, forEachChild, isFunction, rangeOf, type Node } from "../../compiler/syntax";
import type { LoweredText } from "./lower-text";

/** Nothing between the brackets of these nodes can make the code around them valid or invalid. */
const isSelfContained = (node: Node, parent: Node): boolean =>
  node.type === "ArrayExpression" ||
  node.type === "ObjectExpression" ||
  (node.type === "BlockStatement" && isFunction(parent));

export interface OutlineOptions {
  /** Nodes that stay whole. */
  kept?: ReadonlySet<Node>;
  /** Puts spaces in place of what is left out, so that an offset is also one in the lowered text. */
  keepsOffsets?: boolean;
}

/**
 * The lowered text, without the contents of the functions, arrays and objects that no fault of ours can
 * have broken. One that held new syntax stays, as the lowering may have overlooked it. So does all of a
 * rewritten statement, where code such as `[yield]` may have moved to a place that does not allow it.
 */
export function outlineOf(
  { text, map, rewritten }: LoweredText,
  { file, findings }: Parsed,
  { kept, keepsOffsets }: OutlineOptions = {},
): string {
  const spans = map.spans.toSorted((a, b) => a.source - b.source || a.length - b.length);
  const starts = spans.map(({ source }) => source);
  const constructs = [...findings.constructs].sort((a, b) => a - b);
  const opens = rewritten.map(({ start }) => start).sort((a, b) => a - b);
  const closes = rewritten.map(({ end }) => end).sort((a, b) => a - b);
  const isRewritten = (offset: number): boolean =>
    countBelow(opens, offset + 1) > countBelow(closes, offset + 1);
  const blanks: [start: number, end: number][] = [];
  const pending: Node[] = [file.program];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const parent = next;
    if (kept?.has(parent)) continue;
    forEachChild(parent, (node) => {
      if (node.start == null || !isSelfContained(node, parent)) return void pending.push(node);
      const { start, end } = rangeOf(node);
      const span = spans[countBelow(starts, start + 1) - 1];
      const isCopied = span && end <= span.source + span.length;
      const hasNewSyntax = countBelow(constructs, end) > countBelow(constructs, start);
      if (!isCopied || hasNewSyntax) return void pending.push(node);
      if (isRewritten(start)) return;
      const shift = span.generated - span.source;
      blanks.push([start + shift + 1, end + shift - 1]);
    });
  }
  let [outline, copiedTo] = ["", 0];
  for (const [start, end] of blanks.sort(([a], [b]) => a - b)) {
    outline += text.slice(copiedTo, start) + (keepsOffsets ? " ".repeat(end - start) : "");
    copiedTo = end;
  }
  return outline + text.slice(copiedTo);
}
