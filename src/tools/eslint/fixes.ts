import type { Rule } from "eslint";
import type { Analysis } from "../../analyze";
import type { LoweredText } from "../../print";
import { examine, type Analyzed } from "../../source";

const clausesByLoop = ({ loops }: Analysis): string =>
  loops
    .flatMap(({ clauses }) => (clauses.length > 0 ? clauses.map(({ type }) => type).join("+") : []))
    .join();

/** Carries fixes over to the user's text. */
export class Fixes {
  private readonly code: string;
  private readonly fileName: string;
  private readonly clauses: string;

  constructor({ code, fileName, analysis }: Analyzed) {
    this.code = code;
    this.fileName = fileName;
    this.clauses = clausesByLoop(analysis);
  }

  /** Nothing for a fix that changes generated code. */
  toSource(fix: Rule.Fix, { text, map }: LoweredText): Rule.Fix | undefined {
    // Rules often replace a whole statement to change a little of it.
    let [start, end] = fix.range;
    let inserted = fix.text;
    if (!map.spanAround({ start, end })) {
      let [kept, keptAtEnd] = [0, 0];
      const room = (): boolean => kept + keptAtEnd < Math.min(end - start, inserted.length);
      while (room() && text[start + kept] === inserted[kept]) kept++;
      while (room() && text[end - 1 - keptAtEnd] === inserted.at(-1 - keptAtEnd)) keptAtEnd++;
      [start, end, inserted] = [
        start + kept,
        end - keptAtEnd,
        inserted.slice(kept, inserted.length - keptAtEnd),
      ];
    }
    const span = map.spanAround({ start, end });
    if (!span) return undefined;
    const range: [number, number] = [
      span.source + start - span.generated,
      span.source + end - span.generated,
    ];
    return { range, text: inserted };
  }

  /**
   * Whether a fix to the user's text leaves it whole. Without its braces a loop's body may take the
   * loop's `else` for its own `if`, and a semicolon may look needless before a generated brace.
   */
  keepsClauses({ range: [start, end], text }: Rule.Fix, { map }: LoweredText): boolean {
    const { code } = this;
    const isNear = (edge: number): boolean =>
      !/\n[^\n]*\n/.test(edge < start ? code.slice(edge, start) : code.slice(end, edge));
    const isRisky =
      /[{}]|\b(?:else|let|const|var)\b/.test(code.slice(start, end) + text) ||
      map.spans.some(({ source, length }) => isNear(source) || isNear(source + length));
    if (!isRisky) return true;
    const { errors, analyzed } = examine(
      code.slice(0, start) + text + code.slice(end),
      this.fileName,
    );
    return (
      errors.length === 0 && (analyzed ? clausesByLoop(analyzed.analysis) : "") === this.clauses
    );
  }
}
