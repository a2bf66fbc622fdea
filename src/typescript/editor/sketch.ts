// Matching brackets, indenting and toggling comments need no types, but they need the layout of the
// user's text, which lowering changes. TypeScript answers them from a sketch of the file.
import { applyEdits, type TextEdit } from "../../text";
import { rangeOf, type Node, type Range } from "../../compiler/syntax";
import type { EditorFile } from "./file";

const COMMENT_OR_CHARACTER = /(\/\/.*|\/\*[^]*?\*\/)|\S/g;

/**
 * The user's text with new syntax overwritten by plain syntax of the same length: `if break {`
 * becomes `if(0)    {`. Every offset, block and statement stays where it was.
 */
export function sketchOf(file: EditorFile): string {
  const { code } = file;
  const { loops = [], jumps = [] } = file.analyze()?.analysis ?? {};
  const blank = ({ start, end }: Range, word: string = ""): TextEdit => ({
    start,
    end,
    text:
      word +
      code
        .slice(start + word.length, end)
        .replace(COMMENT_OR_CHARACTER, (_, comment?: string) => comment ?? " "),
  });

  const heads = loops.flatMap(({ path, clauses }) => [
    ...(path.node.loopObject ? [blank(rangeOf(path.node.loopObject))] : []),
    ...clauses.map((clause) => {
      const param = "param" in clause ? clause.param : null;
      const upTo = (node: Node): Range => ({ ...rangeOf(clause), end: rangeOf(node).start });
      // TypeScript indents a block by the statement that it belongs to, even an incomplete one. So
      // the head becomes `if(0)`, or `do` if it is too short for that. A pattern keeps its brackets.
      if (param && param.type !== "Identifier") return blank(upTo(param), "if");
      const head = upTo(clause.body);
      return blank(head, /^.{5}/.test(code.slice(head.start, head.end)) ? "if(0)" : "do");
    }),
  ]);
  // `break with x` becomes `throw      x`, and `continue try` becomes `continue    `.
  const values = jumps.flatMap(({ path: { node }, value }) => {
    const { start, end } = rangeOf(node);
    if (value) return blank({ start, end: rangeOf(value).start }, "throw");
    return node.type === "ContinueTryStatement"
      ? blank({ start, end: code[end - 1] === ";" ? end - 1 : end }, "continue")
      : [];
  });
  return applyEdits(code, [...heads, ...values]);
}
