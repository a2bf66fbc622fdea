// Takes a loop's flags out of the text.
import type * as t from "@babel/types";
import type { LoopInfo, Path } from "../../../compiler/analyze";
import type { SourceText, TextEdit } from "../../../text";
import { rangeOf, wordsOf, type Node } from "../../../compiler/syntax";
import type { Flag } from "./flags";
import { removal, siblingsOf, startOfCommentsAbove } from "./text";

const isDeclarator = ({ node }: Path): boolean => node.type === "VariableDeclarator";

/** Words of a comment that is about a variable, or is for a tool, and so would be wrong above a loop. */
const ABOUT_A_FLAG =
  /\b(?:flag|whether|true|false|(?:re)?set (?:when|if|once|by|to)|eslint)\b|\/\*\*|@/i;

/**
 * Whether a comment speaks of the variable. A name such as `found` is also an ordinary word, as in "Stop
 * once an admin is found", so it counts only in quotes or beside an operator. `isFound` always counts.
 */
function namesVariable(comment: string, name: string): boolean {
  if (!/^[a-z]+$/.test(name)) return wordsOf(comment).includes(name);
  return new RegExp(String.raw`([\`'"])${name}\1|!${name}\b|\b${name} *!?=`).test(comment);
}

/**
 * A comment above a flag's declarator or reset goes above the loop, which now does the flag's work.
 * Nothing, if it is about the variable itself: that one has nowhere to go.
 */
function moveComment(
  path: Path,
  { name }: Flag,
  loop: LoopInfo,
  source: SourceText,
): (TextEdit | undefined)[] {
  const statement = isDeclarator(path) ? (path.parent as Path) : path;
  const { declarations = [path.node] } = statement.node as { declarations?: Node[] };
  const { start } = rangeOf(declarations[0] === path.node ? statement.node : path.node);
  const { end } = rangeOf(path.node);
  if (/^[ \t,;]*\/[/*]/.test(source.code.slice(end, end + 200))) return [undefined];

  const above = { start: startOfCommentsAbove(start, source), end: start };
  const text = source.textOf(above);
  if (text === "") return [];
  const canMove =
    declarations.length === 1 &&
    siblingsOf(statement) === siblingsOf(loop.statement) &&
    !ABOUT_A_FLAG.test(text) &&
    !namesVariable(text, name);
  const at = startOfCommentsAbove(rangeOf(loop.statement.node).start, source);
  return canMove
    ? [
        { ...above, text: "" },
        { start: at, end: at, text },
      ]
    : [undefined];
}

function removeDeclarators(declarators: Path[], source: SourceText): (TextEdit | undefined)[] {
  const declarations = new Map(
    declarators.map(({ parent }) => [parent?.node as t.VariableDeclaration, parent as Path]),
  );
  return [...declarations].flatMap(([{ declarations: all }, path]) => {
    const kept = all.filter((node) => !declarators.some((declarator) => declarator.node === node));
    if (kept.length === 0) return removal(path, source);
    // A declarator is removed with the comma before it. Those before the first kept one take the comma after.
    return all.flatMap((node, index) => {
      if (kept.includes(node)) return [];
      const isLeading = index < all.indexOf(kept[0] as t.VariableDeclarator);
      const [own, other] = [rangeOf(node), rangeOf(all[isLeading ? index + 1 : index - 1] as Node)];
      if (isLeading) return { start: own.start, end: other.start, text: "" };
      // A shorter declaration could run on into the next line.
      return source.code[rangeOf(path.node).end - 1] === ";"
        ? { start: other.end, end: own.end, text: "" }
        : undefined;
    });
  });
}

/** The reset and the declarators that can go. The variable stays if other code uses it. */
function leftoversOf({ reset, others }: Flag): Path[] {
  const parents = others.map(({ parent }) => parent as Path);
  const isIdle = (path: Path, index: number): boolean =>
    isDeclarator(path) &&
    others[index]?.key === "id" &&
    siblingsOf(path.parent as Path).length > 0 &&
    ((path.node as t.VariableDeclarator).init?.type ?? "BooleanLiteral") === "BooleanLiteral";
  if (parents.every(isIdle)) return [reset, ...parents];
  return isDeclarator(reset) ? [] : [reset];
}

/** Returns undefined if a comment would be left without its code, or two lines would run together. */
export function removeFlags(
  flags: Flag[],
  loop: LoopInfo,
  source: SourceText,
): TextEdit[] | undefined {
  const paths = flags.flatMap((flag) => [...leftoversOf(flag), ...flag.assignments]);
  const edits = [
    ...flags.flatMap((flag) =>
      leftoversOf(flag).flatMap((path) => moveComment(path, flag, loop, source)),
    ),
    ...removeDeclarators(paths.filter(isDeclarator), source),
    ...paths.filter((path) => !isDeclarator(path)).map((path) => removal(path, source)),
  ];
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}
