// The type in `if break as found: Type` is printed a second time, on the variable that carries the value.
import { forEachNode, rangeOf, type Node, type Range } from "../../compiler/syntax";
import type { SourceText } from "../source-text";

type Edit = Range & { text: string };

/** The edits that keep a type's meaning once its line breaks are gone. */
function editsForOneLine(type: Node, source: SourceText): Edit[] {
  const edits: Edit[] = [];
  forEachNode(type, (node) => {
    const range = rangeOf(node);
    if (node.type === "TemplateElement" || node.type === "StringLiteral") {
      const text = source
        .textOf(range)
        .replace(/(\\?)(?:\r\n?|\n)/g, (_, joins) => (joins ? "" : "\\n"));
      edits.push({ ...range, text });
    }
    // A line break can stand in for the semicolon between two members.
    for (const { end } of node.type === "TSTypeLiteral" ? node.members.map(rangeOf) : [])
      if (!/[,;]/.test(source.code.charAt(end - 1))) edits.push({ start: end, end, text: ";" });
  });
  return edits;
}

/** The comments are left out, since each must appear only once. With `onOneLine`, so are the line breaks. */
export function repeatedType(type: Node, source: SourceText, onOneLine: boolean): string {
  const { end } = rangeOf(type);
  let { start } = rangeOf(type);
  const edits = source.comments
    .map((comment) => ({ ...rangeOf(comment), text: "" }))
    .filter((comment) => start <= comment.start && comment.end <= end)
    .concat(onOneLine ? editsForOneLine(type, source) : []);
  let text = "";
  for (const edit of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    text += source.textOf({ start, end: edit.start }) + edit.text;
    start = edit.end;
  }
  text += source.textOf({ start, end });
  return onOneLine ? text.replace(/\s*[\n\r\u2028\u2029]\s*/g, " ") : text;
}
