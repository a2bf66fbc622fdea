// Prints the nodes that the lowering built, and copies all others from the source.
import type * as t from "@babel/types";
import type { Edits, Origin, Preferences } from "../../compiler/lower";
import type { SourceText } from "../source-text";
import { isJump, rangeOf, type Node, type Range } from "../../compiler/syntax";
import {
  blankLinesAt,
  hasCommentBesideBrace,
  insideOf,
  isCompound,
  linesBeside,
} from "./block-layout";
import { NO_SHIFT, type Piece, type Shift } from "./pieces";
import { declarationParts, partsOf, type Part } from "./print-generated";
import { repeatedType } from "./repeated-type";
import { couldRunInto, lacksSemicolon } from "./semicolons";
import { slotsBelow, slotStartsOf, type Slot } from "./slots";

const isGenerated = (node: Node): boolean => node.start == null;
const isStatement = (node: Node): boolean => /(?:Statement|Declaration)$/.test(node.type);

/** Generated branches and functions stand on the user's lines, and coverage tools would count them as untested. */
const OWN_LOGIC = /^(?:IfStatement|ObjectMethod|(?:Logical|Conditional|ArrowFunction)Expression)$/;
/** The punctuation after which a coverage tool sees a branch begin. */
const BRANCHES = /^(?: \? | && | \|\| |\) )$/;
const IGNORE_NEXT = "/* istanbul ignore next */ ";
const NOWHERE: Origin = { role: "nothing", source: { start: 0, end: 0 } };

class Printer {
  readonly pieces: Piece[] = [];
  /** Generated code goes on the user's lines and adds none, instead of being laid out to be read. */
  private readonly keepsLines: boolean;
  private readonly slotStarts: number[];
  /** The outermost generated branch or function that is being printed. */
  private ownLogic: Node | undefined;
  /** The user's statement or clause that the code being printed belongs to. */
  private anchor: Origin = NOWHERE;
  /** The slot that is being filled is in a block that the user wrote on one line. */
  private isInOneLineBlock = false;

  constructor(
    private readonly source: SourceText,
    private readonly edits: Edits,
    private readonly purpose: Preferences["purpose"],
  ) {
    this.keepsLines = purpose !== "eject";
    this.slotStarts = slotStartsOf(edits);
  }

  /** Copies `range`, which holds the children of `parent`, and fills the slots in it. */
  copyAroundSlots(parent: Node, range: Range, shift: Shift): void {
    let start = range.start;
    for (const slot of slotsBelow(parent, this.edits, this.slotStarts)) {
      const slotStart = Math.max(start, this.startOf(slot));
      this.pieces.push({ kind: "copy", start, end: slotStart, shift });
      const written = this.source.indentAt(slotStart);
      const indent =
        shift.to + (written.startsWith(shift.from) ? written.slice(shift.from.length) : "");
      if (this.joinsPreviousLine(slot)) this.write(" ");
      const { isInOneLineBlock, anchor } = this;
      this.anchor = { role: "statement", source: slot.range };
      this.isInOneLineBlock =
        this.source.isInOneLineBlock(slot.range.start) &&
        !slot.nodes.some((node) => isGenerated(node) && isCompound(node));
      this.fill(slot, indent);
      this.isInOneLineBlock = isInOneLineBlock;
      this.anchor = anchor;
      start = slot.range.start === slot.range.end ? slotStart : slot.range.end;
    }
    this.pieces.push({ kind: "copy", start, end: range.end, shift });
  }

  /** A directive comment is taken along, so that it stays above the code that it is about. */
  private startOf(slot: Slot): number {
    const { start } = slot.range;
    if (this.joinsPreviousLine(slot)) return this.source.skipSpaceBefore(start);
    const isAboveStatement = slot.isInList && isStatement(slot.nodes[0] as Node);
    return isAboveStatement && !this.keepsLines ? this.source.includeDirectives(start) : start;
  }

  /** A braceless body on a line of its own has become a block, which opens on the line before. */
  private joinsPreviousLine({ nodes, isInList, range: { start } }: Slot): boolean {
    const { source } = this;
    return (
      !this.keepsLines &&
      !isInList &&
      nodes[0]?.type === "BlockStatement" &&
      source.code[start] !== "{" &&
      source.startsLine(start) &&
      !source.commentEndingAt(source.skipSpaceBefore(start))
    );
  }

  private fill({ nodes, key, range, previous }: Slot, indent: string): void {
    const [first] = nodes as [Node];
    if (key === "left" && first.type === "VariableDeclaration" && isGenerated(first))
      return this.parts(declarationParts(first), indent);
    if (!isStatement(first)) return this.node(first, indent);

    const isInsertion = range.start === range.end;
    const separate = (): void =>
      this.source.startsLine(range.start) ? this.line(indent) : this.write(" ");
    if (previous && couldRunInto(previous, first, this.source.code)) this.write(";");
    this.write("", { role: "statement", source: range });
    this.statements(nodes, indent, separate);
    if (isInsertion) separate();
    // What follows on the user's line must not end up in a comment.
    else if (this.endsInLineComment() && !this.source.endsLine(range.end)) this.line(indent);
  }

  private statements(nodes: Node[], indent: string, separate: () => void): void {
    for (const [index, node] of nodes.filter((node) => !this.isBlank(node)).entries()) {
      if (index > 0 && !this.copyLinesBeside(node, "before", indent)) {
        this.keepBlankLines(node, "start");
        if (this.endsInLineComment()) this.line(indent);
        else separate();
      }
      this.pieces.push({ kind: "statementStart", indent });
      if (isGenerated(node) && !this.edits.origins.has(node) && !OWN_LOGIC.test(node.type)) {
        if (this.wouldLookUntested(node)) this.write(IGNORE_NEXT);
        this.markStep();
      }
      this.node(node, indent);
    }
  }

  /**
   * Whether a coverage tool would mark the user's line as untested because of this generated
   * statement. That is so for a generated jump and for the variables that begin a clause, since the
   * line can run without them.
   */
  private wouldLookUntested(statement: Node): boolean {
    if (this.purpose !== "run" || this.ownLogic) return false;
    if (statement.type !== "VariableDeclaration") return isJump(statement);
    // A pattern may have defaults, which are the user's to cover.
    return this.anchor.role === "clause" && statement.declarations[0]?.id.type === "Identifier";
  }

  /**
   * Maps the code that follows to a place in the source, so that a debugger can stop there. Code in
   * a generated function gets no such place.
   */
  private markStep(): void {
    const isInFunction = /Method|Function/.test(this.ownLogic?.type ?? "");
    if (this.purpose === "run" && !isInFunction)
      this.write("", { role: "step", source: this.anchor.source });
  }

  /** For the `if` of a clause: copies the lines before or after the clause, and says whether it did. */
  private copyLinesBeside(node: Node, side: "before" | "after", indent: string): boolean {
    const origin = this.edits.origins.get(node);
    if (this.keepsLines || node.type !== "IfStatement" || origin?.role !== "clause") return false;
    const gap = linesBeside(origin.source, side, this.source);
    if (!gap) return false;
    const shift = { from: this.source.indentAt(gap.end), to: indent };
    this.pieces.push({ kind: "copy", ...gap, shift });
    return true;
  }

  private keepBlankLines(node: Node, edge: "start" | "end"): void {
    if (this.keepsLines || !this.edits.unbraced.has(node)) return;
    const count = blankLinesAt(edge, node, this.source);
    if (count > 0) this.write(this.source.lineEnd.repeat(count));
  }

  private node(node: Node, indent: string): void {
    const note = this.edits.notes.get(node);
    if (note) this.write(`/*${note}*/ `);
    if (this.edits.unbraced.has(node)) return this.contents(node as t.BlockStatement, indent);
    if (!isGenerated(node)) return this.copy(node, indent);
    const origin = this.edits.origins.get(node);
    const isOwn = this.purpose === "run" && !origin && !this.ownLogic && OWN_LOGIC.test(node.type);
    // Some coverage tools place unmapped code at the nearest mapping, so both edges are mapped to nowhere.
    // Others see only a merged source map, which loses that, and they obey the comment instead.
    if (!isOwn) {
      const { anchor } = this;
      if (origin?.role === "clause") this.anchor = origin;
      this.generated(node, indent, origin);
      this.anchor = anchor;
      return;
    }
    this.write(IGNORE_NEXT, NOWHERE);
    this.ownLogic = node;
    this.markStep();
    this.generated(node, indent);
    this.ownLogic = undefined;
    this.write(" ", NOWHERE);
    // A debugger stops at the call that may follow, as when `for await` wraps its source.
    if (node.type === "ArrowFunctionExpression") this.markStep();
  }

  private generated(node: Node, indent: string, origin?: Origin): void {
    if (node.type === "BlockStatement") return this.block(node, indent, origin);
    if (node.type === "ObjectExpression") return this.object(node, indent);
    const parts = partsOf(
      node,
      (part) => repeatedType(part, this.source, this.keepsLines),
      this.source,
    );
    if (isJump(node) && this.source.usesSemicolons)
      return this.write((parts as string[]).join(""), origin);
    if (origin) this.write(typeof parts[0] === "string" ? (parts.shift() as string) : "", origin);
    const elseAt = parts.indexOf(" else ");
    if (elseAt < 0) return this.parts(parts, indent);
    this.parts(parts.slice(0, elseAt), indent);
    this.write(this.copyLinesBeside(node, "after", indent) ? "else " : " else ");
    this.parts(parts.slice(elseAt + 1), indent);
  }

  private parts(parts: Part[], indent: string): void {
    for (const part of parts) {
      if (part === ";") this.semicolon();
      else if (typeof part === "string")
        this.write(part, this.ownLogic && BRANCHES.test(part) ? NOWHERE : undefined);
      else this.node(part, indent);
    }
  }

  private copy(node: Node, indent: string): void {
    const range = rangeOf(node);
    this.copyAroundSlots(node, range, { from: this.source.indentAt(range.start), to: indent });
    if (lacksSemicolon(node, this.source.code, this.edits)) this.semicolon();
  }

  /** One of the user's blocks, without its braces. */
  private contents(block: t.BlockStatement, indent: string): void {
    const { source } = this;
    const range = source.trim(insideOf(block));
    const secondLine = source.startsLine(range.start)
      ? null
      : /[\r\n]([ \t]*)\S/.exec(source.textOf(range));
    const shift = { from: secondLine?.[1] ?? source.indentAt(range.start), to: indent };
    const last = block.body.at(-1);
    if (!last || this.edits.slots.has(last) || !lacksSemicolon(last, source.code, this.edits))
      return this.copyAroundSlots(block, range, shift);
    const { end } = rangeOf(last);
    this.copyAroundSlots(block, { start: range.start, end }, shift);
    this.semicolon();
    this.pieces.push({ kind: "copy", start: end, end: range.end, shift });
  }

  private block({ body }: t.BlockStatement, indent: string, origin?: Origin): void {
    const shown = body.filter((node) => !this.isBlank(node));
    if (!shown[0]) return this.write("{}", origin);
    const inner = indent + this.source.indentUnit;
    if (origin?.role === "clause") this.keepBraceOnOwnLine(origin.source.start, indent);
    const opensBlock = { wasOneLine: this.wasOneLine(body) };
    this.pieces.push({ kind: "generated", text: "{", origin, opensBlock });
    this.keepBlankLines(shown[0], "start");
    if (this.edits.unbraced.has(shown[0]) && hasCommentBesideBrace(shown[0], this.source))
      this.write(" ");
    else this.line(inner);
    this.statements(body, inner, () => this.line(inner));
    this.keepBlankLines(shown.at(-1) as Node, "end");
    this.line(indent);
    // V8's coverage drops a range whose end is not mapped, and would count the block as run.
    const last = body.at(-1) as Node;
    const end = this.purpose === "run" && this.edits.unbraced.has(last) && rangeOf(last).end;
    const brace: Origin | undefined = end
      ? { role: "clause", source: { start: end - 1, end } }
      : this.ownLogic && NOWHERE;
    this.pieces.push({ kind: "generated", text: "}", origin: brace, closesBlock: true });
  }

  /** Whether a generated block takes the place of a one-line block of the user's, or stands in one. */
  private wasOneLine(body: Node[]): boolean {
    const isOneLine = (node: Node): boolean =>
      this.edits.unbraced.has(node) && this.source.isInOneLineBlock(insideOf(node).start);
    return (this.isInOneLineBlock || body.some(isOneLine)) && !body.some(isCompound);
  }

  /** If the user's `{` at `offset` starts a line, so does the one that is about to be printed. */
  private keepBraceOnOwnLine(offset: number, indent: string): void {
    const last = this.pieces.at(-1);
    const startsLine = this.source.code[offset] === "{" && this.source.startsLine(offset);
    if (this.keepsLines || !startsLine || last?.kind !== "generated" || last.isLayout) return;
    last.text = last.text.trimEnd();
    this.line(indent);
  }

  private object({ properties }: t.ObjectExpression, indent: string): void {
    const [only] = properties as [t.ObjectProperty];
    if (properties.length === 1 && !only.computed) return this.parts(["{ ", only, " }"], indent);
    const inner = indent + this.source.indentUnit;
    this.write("{");
    for (const property of properties) {
      this.line(inner);
      this.parts([property, ","], inner);
    }
    this.line(indent);
    this.write("}");
  }

  private isBlank(node: Node): boolean {
    if (!this.edits.unbraced.has(node)) return false;
    const { start, end } = this.source.trim(insideOf(node));
    return start === end;
  }

  private endsInLineComment(): boolean {
    const last = this.pieces.at(-1);
    return last?.kind === "copy" && this.source.commentEndingAt(last.end)?.type === "CommentLine";
  }

  private semicolon(): void {
    if (this.source.usesSemicolons) this.write(";");
    else this.pieces.push({ kind: "optionalSemicolon" });
  }

  private line(indent: string): void {
    const text = this.keepsLines ? " " : this.source.lineEnd + indent;
    this.pieces.push({ kind: "generated", text, isLayout: true });
  }

  private write(text: string, origin?: Origin): void {
    this.pieces.push({ kind: "generated", text, origin });
  }
}

export function print(
  program: t.Program,
  source: SourceText,
  edits: Edits,
  purpose: Preferences["purpose"],
): Piece[] {
  const printer = new Printer(source, edits, purpose);
  printer.copyAroundSlots(program, { start: 0, end: source.code.length }, NO_SHIFT);
  return printer.pieces;
}
