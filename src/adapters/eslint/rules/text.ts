// Moving and removing the user's statements, in the layout of their file.
import type { JumpInfo, LoopInfo, Path } from "../../../compiler/analyze";
import type { SourceText, TextEdit } from "../../../text";
import { loopObjectsOf, rangeOf, type Loop, type Node, type Range } from "../../../compiler/syntax";

/** The statements of the list that `path` stands in. None, if it is the body of another statement. */
export function siblingsOf({ parent, key }: Path): Node[] {
  const list: unknown = parent?.node[key as keyof Node];
  return Array.isArray(list) ? (list as Node[]) : [];
}

/**
 * Whether this statement depends on what comes before it. `[a] = b` would continue a line that has no
 * semicolon, and a string at the start of a function would become a directive.
 */
export const mayContinue = (statement: Node | undefined, { code }: SourceText): boolean =>
  !!statement && /[-+*/([`<'"]/.test(code[rangeOf(statement).start] as string);

/** The text of `range`, with the indentation `from` replaced by `to`. Lines inside a string are left alone. */
export function reindented(range: Range, from: string, to: string, source: SourceText): string {
  return source
    .textOf(range)
    .replace(/(\r\n?|\n)([ \t]*)(?=\S|$)/g, (line, lineEnd: string, indent: string, at: number) =>
      indent.startsWith(from) && !source.isVerbatim(range.start + at + lineEnd.length)
        ? lineEnd + to + indent.slice(from.length)
        : line,
    );
}

/** The text of `parts` in braces that close at `indent`. */
export function inBraces(parts: Range[], indent: string, source: SourceText): string {
  const { lineEnd, indentUnit } = source;
  const [outer, inner] = [source.indentAt(parts[0]?.start ?? 0), indent + indentUnit];
  const text = parts.map((part) => reindented(part, outer, inner, source)).join("");
  return `{${lineEnd}${inner}${text}${lineEnd}${indent}}`;
}

/** Braces that we add would hide a loop object from the code after them. */
export const canBeBraced = (statement: Node): boolean => loopObjectsOf(statement).length === 0;

export const asBlock = (statement: Node, indent: string, source: SourceText): string =>
  statement.type === "BlockStatement"
    ? source.textOf(rangeOf(statement))
    : inBraces([rangeOf(statement)], indent, source);

/** Removes a statement and the space after it. Returns undefined if its neighbours could then run together. */
export function removal(path: Path, source: SourceText): TextEdit | undefined {
  const siblings = siblingsOf(path);
  const { start, end } = rangeOf(path.node);
  const [previous, next] = [-1, 1].map((step) => siblings[siblings.indexOf(path.node) + step]);
  const isClosed = !!previous && source.code[rangeOf(previous).end - 1] === ";";
  if (
    siblings.length === 0 ||
    (mayContinue(next, source) && !isClosed) ||
    source.includeDirectives(start) < start
  )
    return undefined;
  const endsLine = source.endsLine(end);
  if (endsLine && !next) return { start: source.skipSpaceBefore(start), end, text: "" };
  // The line break may be all that ends the statement before.
  if (endsLine && !source.startsLine(start))
    return { start: source.skipSpaceBefore(start), end, text: "" };
  return { start, end: source.trim({ start: end, end: source.code.length }).start, text: "" };
}

/** Adds edits that put braces around a loop's body. Without them, an `else` could attach to an `if` in the body. */
export function withBracedBody(
  { node: loop }: Path<Loop>,
  edits: TextEdit[],
  source: SourceText,
): TextEdit[] {
  if (loop.body.type === "BlockStatement" || loop.type === "DoWhileStatement") return edits;
  const { start, end } = rangeOf(loop.body);
  const newLine = source.lineEnd + source.indentAt(rangeOf(loop).start);
  const insert = (at: number, text: string): TextEdit => ({ start: at, end: at, text });
  const close = insert(end, `${newLine}}`);
  if (source.startsLine(start))
    return [insert(source.endOfCodeBefore(start), " {"), close, ...edits];

  const indents = Array.from(
    source.textOf({ start, end }).matchAll(/\n(?![\r\n])/g),
    ({ index }) => start + index + 1,
  )
    .filter(
      (at) => !source.isVerbatim(at) && !edits.some((edit) => edit.start < at && at <= edit.end),
    )
    .map((at) => insert(at, source.indentUnit));
  return [insert(start, `{${newLine}${source.indentUnit}`), ...indents, close, ...edits];
}

/** Takes out the labels of a loop that only the `replaced` jumps use. */
export function removeUnusedLabels(
  { labels, jumps, object }: LoopInfo,
  replaced: JumpInfo[],
  source: SourceText,
): TextEdit[] {
  const isUsed = (name: string, by: JumpInfo[]): boolean =>
    by.some(({ label }) => label?.name === name);
  const remaining = jumps.filter((jump) => !replaced.includes(jump));
  return labels
    .filter(
      (label) =>
        label !== object?.id &&
        label.name !== "$" &&
        isUsed(label.name, replaced) &&
        !isUsed(label.name, remaining),
    )
    .flatMap((label) => {
      const { start, end } = rangeOf(label);
      const colon = /^\s*:\s*/.exec(source.code.slice(end, end + 200));
      return colon ? { start, end: end + colon[0].length, text: "" } : [];
    });
}

/** Where the comments begin that have the lines directly above `offset` to themselves, or else `offset`. */
export function startOfCommentsAbove(offset: number, source: SourceText): number {
  const end = source.skipSpaceBefore(offset);
  const comment = source.commentEndingAt(end);
  const isAttached =
    comment &&
    source.startsLine(rangeOf(comment).start) &&
    !/\n\s*\n/.test(source.textOf({ start: end, end: offset }));
  return isAttached ? startOfCommentsAbove(rangeOf(comment).start, source) : offset;
}
