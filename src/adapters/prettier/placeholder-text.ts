import type * as t from "@babel/types";
import { SourceText } from "../../text";
import {
  forEachNode,
  isJump,
  isLoop,
  rangeOf,
  type Jump,
  type Node,
  type Range,
} from "../../compiler/syntax";

interface Insertion {
  at: number;
  text: string;
  /** Sorts insertions at one offset: closing text first, from the inside out, and then opening text. */
  order: number;
}

/**
 * The file with a placeholder for each piece of new syntax: plain code that holds the same statements
 * and comments, on the same lines. This text is only parsed, never run.
 *
 *     loop clause…          { loop clause… }
 *     clause as x {…}       while (0) try {} catch (x) {…}
 *     any other clause      while (0) …
 *     break name with x;    switch (x) {}
 */
export class PlaceholderText {
  readonly text: string;
  readonly source: SourceText;
  /** The statements that have placeholders, by their offset in the source. */
  readonly statements = new Map<number, Node[]>();
  private readonly topLevel: Range[];
  private readonly insertions: Insertion[] = [];
  private readonly characters: string[];
  private readonly inComment: Uint8Array;
  /** For each offset in `text`, the one in the source. */
  private readonly sourceOffsets: number[] = [];
  /** For each offset in the source, the one in `text`: after closing text, and before opening text. */
  private readonly textOffsets: number[] = [];

  constructor(code: string, file: t.File) {
    this.source = new SourceText(code, file);
    this.characters = code.split("");
    this.inComment = new Uint8Array(code.length);
    for (const { start, end } of this.source.comments.map(rangeOf))
      this.inComment.fill(1, start, end);
    forEachNode(file.program, (node) => this.replace(node));
    this.text = this.join();
    this.topLevel = file.program.body.map(rangeOf);
  }

  toSource(offset: number): number {
    return this.sourceOffsets[offset] ?? this.source.code.length;
  }

  /**
   * Puts the user's statements back after another plugin has changed `text`. Returns `undefined` if
   * that plugin changed a top-level statement that has a placeholder.
   */
  restoreIn(changed: string): string | undefined {
    let [restored, from] = ["", 0];
    const starts = [...this.statements.keys()];
    for (const { start, end } of this.topLevel) {
      if (!starts.some((offset) => start <= offset && offset < end)) continue;
      const placeholder = this.text.slice(this.textOffsets[start], this.textOffsets[end]);
      const at = changed.indexOf(placeholder, from);
      if (at < 0) return undefined;
      restored += changed.slice(from, at) + this.source.textOf({ start, end });
      from = at + placeholder.length;
    }
    return restored + changed.slice(from);
  }

  private replace(node: Node): void {
    const range = rangeOf(node);
    const { label, value } = node as Jump;

    if (node.extra?.deprecatedAssertSyntax) return this.replaceAssert(node as t.ImportDeclaration);
    if (node.type === "LoopWithClauses") {
      this.wrap(range, "{", "}");
      for (const clause of node.clauses) {
        const [start, body] = [rangeOf(clause).start, rangeOf(clause.body).start];
        const param = "param" in clause && clause.param ? rangeOf(clause.param) : undefined;
        this.blank(start, param?.start ?? body);
        this.wrap(rangeOf(clause), param ? "while(0)try{}catch" : "while(0)", "");
        if (param) this.wrap(param, "(", ")");
      }
    } else if (isLoop(node) && node.loopObject) {
      this.blank(rangeOf(node.loopObject).start, rangeOf(node.loopObject).end);
    } else if (isJump(node) && value) {
      this.blank(range.start, rangeOf(value).start);
      this.blank(rangeOf(value).end, range.end);
      this.wrap(range, "switch(", "){}");
    } else if ((isJump(node) && label) || node.type === "ContinueTryStatement") {
      this.blank(range.start, range.end);
      this.wrap(range, "switch(0", "){}");
    } else {
      return;
    }
    this.statements.set(range.start, [...(this.statements.get(range.start) ?? []), node]);
  }

  /** Prettier's Babel parser rejects `import … assert`. Its printer takes the keyword from the source. */
  private replaceAssert(node: t.ImportDeclaration): void {
    let start = rangeOf(node.source).end;
    while (this.inComment[start] || /\s/.test(this.characters[start] as string)) start++;
    this.characters.splice(start, "assert".length, ..."with  ");
  }

  /** Parents are visited before their children, so a later wrap is further in. */
  private wrap({ start, end }: Range, open: string, close: string): void {
    const order = this.insertions.length + 1;
    this.insertions.push({ at: start, text: open, order }, { at: end, text: close, order: -order });
  }

  private blank(start: number, end: number): void {
    for (let offset = start; offset < end; offset++) {
      if (!this.inComment[offset] && /\S/.test(this.characters[offset] as string))
        this.characters[offset] = " ";
    }
  }

  private join(): string {
    const parts: string[] = [];
    const insertions = this.insertions.sort((a, b) => b.at - a.at || b.order - a.order);
    const add = (text: string, offset: number): void => {
      parts.push(text);
      for (let index = 0; index < text.length; index++) this.sourceOffsets.push(offset);
    };
    for (let offset = 0; offset <= this.characters.length; offset++) {
      this.textOffsets.push(this.sourceOffsets.length);
      while (insertions.at(-1)?.at === offset) {
        const { text, order } = insertions.pop() as Insertion;
        add(text, offset);
        if (order < 0) this.textOffsets[offset] = this.sourceOffsets.length;
      }
      add(this.characters[offset] ?? "", offset);
    }
    return parts.join("");
  }
}
