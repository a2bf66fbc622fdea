import type { Linter } from "eslint";
import { EditCheck, Lines, type Analyzed } from "../../text";
import type { Lowered } from "../../text/reader";
import type { Range } from "../../compiler/syntax";
import { FalseReports } from "./false-reports";
import { FileEdges, type Placed } from "./file-edges";
import {
  changesBom,
  onlyRemovesPunctuation,
  toEdit,
  toUsersFix,
  withholdClashingFixes,
} from "./fixes";

/** A report of these rules on a `break` or `continue` that we generated is true of the user's jump too. */
const ABOUT_JUMPS: ReadonlySet<string | null> = new Set([
  "no-continue",
  "no-unreachable",
  "no-unsafe-finally",
]);

/** The ways in which a report offers to change the code. */
type Remedies = Pick<Linter.LintMessage, "fix" | "suggestions">;

/** What has to be learned from the user's tree, before lowering rewrites it. */
interface TreeFacts {
  sourceLines: Lines;
  falseReports: FalseReports;
  edges: FileEdges;
  check: EditCheck;
}

export function inspectTree(analyzed: Analyzed): TreeFacts {
  const sourceLines = new Lines(analyzed.code);
  return {
    sourceLines,
    falseReports: new FalseReports(analyzed, sourceLines),
    edges: new FileEdges(analyzed, sourceLines),
    check: new EditCheck(analyzed),
  };
}

/** A file with new syntax, between lowering it and reporting on it. */
export class LintedFile {
  private readonly facts: TreeFacts;
  private readonly loweredLines: Lines;
  /** What our own rules have found, by rule and place in the lowered text. */
  private readonly ownReports = new Map<string, { range: Range; remedies: Remedies }>();

  constructor(
    readonly code: string,
    private readonly lowered: Lowered<TreeFacts>,
  ) {
    this.facts = lowered.facts;
    this.loweredLines = new Lines(lowered.text);
  }

  /**
   * Our own rules find problems in the user's text, but must report them in the lowered text, where
   * ESLint applies the disable comments. This notes the real range and fixes for `toUsersMessages`,
   * and returns the offset to report at.
   */
  expectReport(ruleId: string, range: Range, remedies: Remedies): number {
    let offset: number | undefined;
    for (let at = range.start; offset === undefined && at < this.code.length; at++)
      offset = this.lowered.map.toGenerated(at);
    const { line, column } = this.loweredLines.positionOf((offset ??= 0));
    this.ownReports.set(`${ruleId} ${line + 1} ${column + 1}`, { range, remedies });
    return offset;
  }

  toUsersMessages(messages: Linter.LintMessage[]): Linter.LintMessage[] {
    const users = messages.flatMap((message) => this.toUsersMessage(message) ?? []);
    // The check of meaning refuses any fix that adds a clause. Our own fixes do that on purpose.
    const own = new Set(Array.from(this.ownReports.values(), ({ remedies }) => remedies.fix));
    withholdClashingFixes(users, this.facts.check, own);
    return users;
  }

  /** Returns undefined for a report that is only about generated code. */
  private toUsersMessage(message: Linter.LintMessage): Linter.LintMessage | undefined {
    // A message with no position, such as a warning about the config, needs no converting.
    if (!message.line) return message;
    const own = this.ownReports.get(`${message.ruleId} ${message.line} ${message.column}`);
    if (own) return { ...message, ...this.locationOf(own.range), ...own.remedies };
    const placed = this.inUsersText(message);
    if (!placed) return undefined;

    const { endLine, endColumn, ...start } = this.locationOf(placed.range);
    const { suggestions = [], ...rest } = message;
    delete rest.fix;
    const usersFix = placed.fix;
    const isSafe =
      usersFix && (changesBom(usersFix) || this.facts.check.allows([toEdit(usersFix)]));
    if (usersFix && !isSafe && onlyRemovesPunctuation(usersFix, this.code)) return undefined;
    const usersSuggestions = suggestions.flatMap((suggestion) => {
      const fix = toUsersFix(suggestion.fix, this.lowered);
      return fix && this.facts.check.allows([toEdit(fix)]) ? { ...suggestion, fix } : [];
    });
    return {
      ...rest,
      ...start,
      ...(message.endLine !== undefined && { endLine, endColumn }),
      ...(isSafe && { fix: usersFix }),
      ...(usersSuggestions.length > 0 && { suggestions: usersSuggestions }),
    };
  }

  private locationOf(range: Range): Record<"line" | "column" | "endLine" | "endColumn", number> {
    const [start, end] = [
      this.facts.sourceLines.positionOf(range.start),
      this.facts.sourceLines.positionOf(range.end),
    ];
    return {
      line: start.line + 1,
      column: start.column + 1,
      endLine: end.line + 1,
      endColumn: end.column + 1,
    };
  }

  private inUsersText(message: Linter.LintMessage): Placed | undefined {
    const { ruleId, line, column, endLine = line, endColumn = column, fix } = message;
    // This rule has formatted the lowered text, so what it says is not true of the user's.
    if (ruleId === "prettier/prettier") return undefined;
    const { lowered, loweredLines: lines } = this;
    const at = {
      start: lines.offsetOf({ line: line - 1, column: Math.max(0, column - 1) }),
      end: lines.offsetOf({ line: endLine - 1, column: Math.max(0, endColumn - 1) }),
    };
    const atEdge = this.facts.edges.place(message, at, lowered, lines);
    if (atEdge) return atEdge;
    const range = this.sourceRangeOf(message, at);
    if (!range || this.facts.falseReports.includes(message, range, lowered)) return undefined;
    return { range, fix: fix && toUsersFix(fix, lowered) };
  }

  private sourceRangeOf(message: Linter.LintMessage, { start, end }: Range): Range | undefined {
    const { ruleId } = message;
    const { map, text } = this.lowered;
    const isInUsersText =
      end > start || start >= text.length || map.spanAround({ start, end: start + 1 });
    const range = isInUsersText ? map.toSource({ start, end }) : undefined;
    if (range) return range;
    if (message.fatal)
      return { start: map.nearestSourceBefore(start), end: map.nearestSourceBefore(start) };
    // `break with x` becomes `_value = x`. If that assignment is unsafe (x is `any`), so is the break.
    const value = map.replacementAt(start, "value");
    if (value && end > value.generated.end && ruleId?.includes("no-unsafe")) return value.source;
    if (!ABOUT_JUMPS.has(ruleId)) return undefined;
    const statement =
      ruleId === "no-unreachable" ? map.replacementAt(start, "statement") : undefined;
    return (statement ?? map.replacementAt(start, "jump"))?.source;
  }
}
