import type { Linter } from "eslint";
import { lowerToText, type LoweredText } from "../../print";
import { Lines, type Analyzed } from "../../source";
import type { Range } from "../../syntax";
import { FalseReports } from "./false-reports";
import { Fixes } from "./fixes";

/** These rules are about a statement of the user's even when we have rewritten it. */
const ABOUT_JUMPS: ReadonlySet<string | null> = new Set([
  "no-continue",
  "no-unreachable",
  "no-unsafe-finally",
]);

/** A file with new syntax, between lowering it and reporting on it. */
export class LintedFile {
  readonly lowered: LoweredText;
  private readonly sourceLines: Lines;
  private readonly loweredLines: Lines;
  private readonly falseReports: FalseReports;
  private readonly fixes: Fixes;

  constructor(analyzed: Analyzed) {
    this.sourceLines = new Lines(analyzed.code);
    // These two look at the tree, which lowering uses up.
    this.falseReports = new FalseReports(analyzed, this.sourceLines);
    this.fixes = new Fixes(analyzed);
    this.lowered = lowerToText(analyzed, "check");
    this.loweredLines = new Lines(this.lowered.text);
  }

  /** Nothing for a report about generated code. */
  toUsersMessage(message: Linter.LintMessage): Linter.LintMessage | undefined {
    if (!message.line) return message;
    const range = this.sourceRangeOf(message);
    if (!range || this.falseReports.includes(message, range, this.lowered)) return undefined;

    const [start, end] = [
      this.sourceLines.positionOf(range.start),
      this.sourceLines.positionOf(range.end),
    ];
    const { fix, suggestions = [], ...rest } = message;
    const usersFix = fix && this.fixes.toSource(fix, this.lowered);
    // Then the report is false: what it would change is needed.
    if (usersFix && !this.fixes.keepsClauses(usersFix, this.lowered)) return undefined;
    const usersSuggestions = suggestions.flatMap((suggestion) => {
      const fix = this.fixes.toSource(suggestion.fix, this.lowered);
      return fix && this.fixes.keepsClauses(fix, this.lowered) ? { ...suggestion, fix } : [];
    });
    return {
      ...rest,
      line: start.line + 1,
      column: start.column + 1,
      ...(message.endLine !== undefined && { endLine: end.line + 1, endColumn: end.column + 1 }),
      ...(usersFix && { fix: usersFix }),
      ...(usersSuggestions.length > 0 && { suggestions: usersSuggestions }),
    };
  }

  private sourceRangeOf(message: Linter.LintMessage): Range | undefined {
    const { line, column, endLine = line, endColumn = column, ruleId } = message;
    const { map, text } = this.lowered;
    const start = this.loweredLines.offsetOf({ line: line - 1, column: Math.max(0, column - 1) });
    const end = this.loweredLines.offsetOf({
      line: endLine - 1,
      column: Math.max(0, endColumn - 1),
    });
    const isInUsersText =
      end > start || start >= text.length || map.spanAround({ start, end: start + 1 });
    const range = isInUsersText ? map.toSource({ start, end }) : undefined;
    if (range) return range;
    if (message.fatal)
      return { start: map.nearestSourceBefore(start), end: map.nearestSourceBefore(start) };
    if (!ABOUT_JUMPS.has(ruleId)) return undefined;
    const statement = ruleId === "no-unreachable" ? map.standInAt(start, "statement") : undefined;
    return (statement ?? map.standInAt(start, "jump"))?.source;
  }
}
