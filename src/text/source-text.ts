import type * as t from "@babel/types";
import { countBelow, forEachNode, rangeOf, type Node, type Range } from "../compiler/syntax";

/** Comments that act on the next line. */
const DIRECTIVE = /@ts-(?:expect-error|ignore)|disable-next-line|\$Flow[A-Z]|biome-ignore/;

const isLineBreak = (char: string | undefined): boolean => char === "\n" || char === "\r";

/** The user's text, and how it is laid out. */
export class SourceText {
  readonly lineEnd: string;
  readonly indentUnit: string;
  readonly comments: t.Comment[];
  private readonly commentsByEnd: Map<number, t.Comment>;
  /** Strings and templates that span lines. Their indentation is part of their value. */
  private readonly verbatim: Range[] = [];
  private readonly lineStarts: number[] = [0];
  private readonly oneLineBlocks = { starts: [] as number[], ends: [] as number[] };
  private semicolons = 0;
  private spacedFunctions = 0;

  constructor(
    readonly code: string,
    file: Pick<t.File, "program" | "comments">,
    /** Whether to walk the tree to learn the file's style. Only code that a person will read needs that. */
    studied: boolean = false,
  ) {
    this.lineEnd = /\r\n?|\n/.exec(code)?.[0] ?? "\n";
    this.indentUnit = /^([ \t]*)(?=\S).*\{(?:\r\n?|\n)\1([ \t]+)\S/m.exec(code)?.[2] ?? "  ";
    this.comments = file.comments ?? [];
    this.commentsByEnd = new Map(
      this.comments.map((comment) => [this.skipSpaceBefore(rangeOf(comment).end), comment]),
    );
    for (const lineEnd = /[\n\r]/g; lineEnd.test(code);) this.lineStarts.push(lineEnd.lastIndex);
    if (studied) forEachNode(file.program, (node) => this.study(node));
    for (const offsets of Object.values(this.oneLineBlocks)) offsets.sort((a, b) => a - b);
  }

  /** Whether most statements that could do without a semicolon have one. */
  get usesSemicolons(): boolean {
    return this.semicolons >= 0;
  }

  /** A space, if most functions are written like `function f (a)`. */
  get spaceAfterFunctionName(): string {
    return this.spacedFunctions > 0 ? " " : "";
  }

  private study(node: Node): void {
    if (node.type === "FunctionDeclaration" && node.id)
      this.spacedFunctions += this.code[rangeOf(node.id).end] === " " ? 1 : -1;
    const isText = /^(?:TemplateElement|StringLiteral|DirectiveLiteral|JSXText)/.test(node.type);
    if (isText && node.loc?.start.line !== node.loc?.end.line) this.verbatim.push(rangeOf(node));
    if (node.type === "BlockStatement" && node.loc?.start.line === node.loc?.end.line) {
      this.oneLineBlocks.starts.push(rangeOf(node).start);
      this.oneLineBlocks.ends.push(rangeOf(node).end);
    }
    if (
      !/^(?:(?:Expression|Return|Throw|Break|Continue)Statement|(?:Import|Variable)Declaration)$/.test(
        node.type,
      )
    )
      return;
    const { end } = rangeOf(node);
    if (this.code[end - 1] === ";") this.semicolons++;
    else if (this.endsLine(end)) this.semicolons--;
  }

  textOf({ start, end }: Range): string {
    return this.code.slice(start, end);
  }

  isVerbatim(offset: number): boolean {
    return this.verbatim.some(({ start, end }) => start < offset && offset <= end);
  }

  /** Whether `offset` is between braces that open and close on one line. */
  isInOneLineBlock(offset: number): boolean {
    const { starts, ends } = this.oneLineBlocks;
    return countBelow(starts, offset) > countBelow(ends, offset + 1);
  }

  /** The line that holds `offset`. */
  lineAt(offset: number): Range {
    const next = countBelow(this.lineStarts, offset + 1);
    return {
      start: this.lineStarts[next - 1] ?? 0,
      end: this.lineStarts[next] ?? this.code.length,
    };
  }

  /** The indentation of the line that holds `offset`. */
  indentAt(offset: number): string {
    const { start } = this.lineAt(offset);
    let end = start;
    while (this.code[end] === " " || this.code[end] === "\t") end++;
    return this.code.slice(start, end);
  }

  skipSpaceBefore(offset: number): number {
    while (/\s/.test(this.code[offset - 1] ?? "")) offset--;
    return offset;
  }

  startsLine(offset: number): boolean {
    const start = this.skipSpaceBefore(offset);
    return start === 0 || /[\n\r]/.test(this.code.slice(start, offset));
  }

  endsLine(offset: number): boolean {
    while (this.code[offset] === " " || this.code[offset] === "\t") offset++;
    return offset >= this.code.length || isLineBreak(this.code[offset]);
  }

  /** A line comment ends before its trailing spaces here, which is where `skipSpaceBefore` and `trim` stop. */
  commentEndingAt(offset: number): t.Comment | undefined {
    return this.commentsByEnd.get(offset);
  }

  /** Where the code before `offset` ends, without the comments and space after it. */
  endOfCodeBefore(offset: number): number {
    const end = this.skipSpaceBefore(offset);
    const comment = this.commentEndingAt(end);
    return comment ? this.endOfCodeBefore(rangeOf(comment).start) : end;
  }

  /** Where the code after `offset` starts, past any comments and space. */
  startOfCodeAfter(offset: number): number {
    const filler = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
    filler.lastIndex = offset;
    filler.test(this.code);
    return filler.lastIndex;
  }

  /** Whether the range has a directive, or a hint for a coverage tool. */
  hasCommentForTool(range: Range): boolean {
    const text = this.textOf(range);
    return DIRECTIVE.test(text) || /\bignore\b|disable-line/.test(text);
  }

  /** Where the directive comments directly above `offset` begin, or else `offset`. */
  includeDirectives(offset: number): number {
    const comment = this.commentEndingAt(this.skipSpaceBefore(offset));
    return comment && DIRECTIVE.test(comment.value)
      ? this.includeDirectives(rangeOf(comment).start)
      : offset;
  }

  /** The line that a comment acts on, if it is a directive. */
  lineGovernedBy(comment: Range): Range | undefined {
    if (!DIRECTIVE.test(this.textOf(comment))) return undefined;
    const nextLine = /.*[\r\n](?:[ \t]*(?:\/\/.*)?[\r\n])*(.*)/dy;
    nextLine.lastIndex = comment.end;
    const [start, end] = nextLine.exec(this.code)?.indices?.[1] ?? [];
    return start === undefined ? undefined : { start, end: end as number };
  }

  trim({ start, end }: Range): Range {
    const trimmedEnd = Math.max(start, this.skipSpaceBefore(end));
    while (start < trimmedEnd && /\s/.test(this.code[start] ?? "")) start++;
    return { start, end: trimmedEnd };
  }
}
