// Colours the new words where the package's parser finds them.
import type { Extension } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import { analyzeHalfTyped } from "../src/text";
import { forEachNode, isJump, rangeOf, type Node, type Range } from "../src/compiler/syntax";
import { programOf, type Source } from "./compile";
import { chosenLanguage, sourceOf } from "./language";

const WORD_OR_COMMENT =
  /\b(?:as|break|continue|else|empty|except|if|send|try|with)\b|\/\/.*|\/\*[^]*?\*\//g;
const mark = Decoration.mark({ class: "ours" });

/** Where the new keywords at the start of a node end. Returns undefined for a plain node. */
function endOfOurs(node: Node): Range["end"] | undefined {
  if (node.type === "ContinueTryStatement") return rangeOf(node).end;
  if (node.type === "LoopObject") return rangeOf(node.id).start;
  if (node.type === "EmptyClause") return rangeOf(node.body).start;
  if (node.type === "BreakClause" || node.type === "ElseClause")
    return rangeOf(node.param ?? node.body).start;
  return isJump(node) && node.value ? rangeOf(node.value).start : undefined;
}

function decorate(source: Source): DecorationSet {
  const { code } = source;
  const program = analyzeHalfTyped(code, programOf(source).fileName)?.program;
  const marks: ReturnType<typeof mark.range>[] = [];
  if (!program) return Decoration.none;
  forEachNode(program, (node) => {
    const { start } = rangeOf(node);
    for (const { 0: word, index } of code
      .slice(start, endOfOurs(node) ?? start)
      .matchAll(WORD_OR_COMMENT))
      if (!word.startsWith("/")) marks.push(mark.range(start + index, start + index + word.length));
  });
  return Decoration.set(marks, true);
}

export const ourWords: Extension = EditorView.decorations.compute(
  ["doc", chosenLanguage],
  (state) => decorate(sourceOf(state)),
);
