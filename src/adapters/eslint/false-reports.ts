import type { Linter } from "eslint";
import { boundaryOf, isExtended } from "../../compiler/analyze";
import { mentionsGeneratedName, type Analyzed, type Lines, type LoweredText } from "../../text";
import { isFunction, rangeOf, type Range } from "../../compiler/syntax";
import { inGeneratedLoop } from "./generated-loops";

const MEASURES_LINES =
  /(?:^|\/)(?:max-len|max-statements-per-line|no-trailing-spaces|no-multiple-empty-lines)$/;
const MEASURES_NESTING = /(?:^|\/)indent$/;

/**
 * Recognizes reports that point at the user's own code but are true only of the lowered text. For
 * example, `max-len` reports a line that only our generated code has made too long.
 */
export class FalseReports {
  private readonly isInGeneratedLoop: (ruleId: string, at: Range) => boolean;
  /** The heads of the functions that get generated statements. `max-statements` reports there. */
  private readonly functionHeads: Range[];
  private changedLines: ReadonlySet<number> | undefined;

  constructor(
    { analysis }: Analyzed,
    private readonly sourceLines: Lines,
  ) {
    const paths = [
      ...analysis.loops.filter(isExtended).map(({ path }) => path),
      ...analysis.retries,
    ];
    const functions = paths.map((path) => boundaryOf(path).node).filter(isFunction);
    this.functionHeads = functions.map((node) => ({
      start: rangeOf(node).start,
      end: rangeOf(node.body).start,
    }));
    this.isInGeneratedLoop = inGeneratedLoop(analysis);
  }

  /** Whether a report is false. The range is the report's place in the user's text. */
  includes(
    { ruleId, message, fix }: Linter.LintMessage,
    { start, end }: Range,
    lowered: LoweredText,
  ): boolean {
    if (ruleId === null) return false;
    if (this.isInGeneratedLoop(ruleId, { start, end })) return true;
    if (ruleId === "max-statements")
      return this.functionHeads.some((head) => start < head.end && head.start <= end);
    if (MEASURES_NESTING.test(ruleId))
      return (
        this.isOnChangedLine(start, lowered) ||
        lowered.rewritten.some((range) => range.start <= start && start < range.end)
      );
    if (mentionsGeneratedName(message, lowered)) return true;

    // A report about spacing is false if the space is beside generated code, and one about the
    // length or layout of a line is false if lowering has changed that line.
    const withoutSpace = (text: string): string => text.replace(/\s/g, "");
    const fixesSpace =
      fix && withoutSpace(fix.text) === withoutSpace(lowered.text.slice(...fix.range));
    const touchesGenerated =
      fixesSpace && !lowered.map.spanAround({ start: fix.range[0] - 1, end: fix.range[1] + 1 });
    return (
      (touchesGenerated || MEASURES_LINES.test(ruleId)) && this.isOnChangedLine(start, lowered)
    );
  }

  /** Lowering has changed each line on which a piece of copied text starts or ends. */
  private isOnChangedLine(offset: number, { map }: LoweredText): boolean {
    const lineOf = (offset: number): number => this.sourceLines.positionOf(offset).line;
    const edges = (): number[] =>
      map.spans.flatMap(({ source, length }) => [source, source + length]).slice(1, -1);
    this.changedLines ??= new Set(edges().map(lineOf));
    return this.changedLines.has(lineOf(offset));
  }
}
