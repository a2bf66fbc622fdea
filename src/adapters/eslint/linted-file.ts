import type { Linter } from "eslint";
import type { ParseError } from "../../compiler/errors";
import { lowerToText, type LoweredText } from "../../text/print";
import { EditCheck, examineForChecker, Lines, messageOf, type Analyzed } from "../../text";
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

/** These rules are about a statement of the user's even when we have rewritten it. */
const ABOUT_JUMPS: ReadonlySet<string | null> = new Set([
  "no-continue",
  "no-unreachable",
  "no-unsafe-finally",
]);

type Remedies = Pick<Linter.LintMessage, "fix" | "suggestions">;

/** A file with new syntax, between lowering it and reporting on it. */
export class LintedFile {
  readonly code: string;
  readonly lowered: LoweredText;
  private readonly sourceLines: Lines;
  private readonly loweredLines: Lines;
  private readonly falseReports: FalseReports;
  private readonly edges: FileEdges;
  private readonly check: EditCheck;
  /** What our own rules have found, by rule and place in the lowered text. */
  private readonly ownReports = new Map<string, { range: Range; remedies: Remedies }>();

  constructor(analyzed: Analyzed) {
    this.sourceLines = new Lines(analyzed.code);
    // These three look at the tree, which lowering uses up.
    this.falseReports = new FalseReports(analyzed, this.sourceLines);
    this.edges = new FileEdges(analyzed, this.sourceLines);
    this.check = new EditCheck(analyzed);
    this.code = analyzed.code;
    this.lowered = lowerToText(analyzed, { purpose: "check" });
    this.loweredLines = new Lines(this.lowered.text);
  }

  /** Returns where in the lowered text the rule must report, so that disable comments work. */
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
    // Our own fixes add clauses, which the check is there to refuse.
    const own = new Set(Array.from(this.ownReports.values(), ({ remedies }) => remedies.fix));
    withholdClashingFixes(users, this.check, own);
    return users;
  }

  /** Nothing for a report about generated code. */
  private toUsersMessage(message: Linter.LintMessage): Linter.LintMessage | undefined {
    if (!message.line) return message;
    const own = this.ownReports.get(`${message.ruleId} ${message.line} ${message.column}`);
    if (own) return { ...message, ...this.placeOf(own.range), ...own.remedies };
    const placed = this.inUsersText(message);
    if (!placed) return undefined;

    const { endLine, endColumn, ...start } = this.placeOf(placed.range);
    const { suggestions = [], ...rest } = message;
    delete rest.fix;
    const usersFix = placed.fix;
    const isSafe = usersFix && (changesBom(usersFix) || this.check.allows([toEdit(usersFix)]));
    if (usersFix && !isSafe && onlyRemovesPunctuation(usersFix, this.code)) return undefined;
    const usersSuggestions = suggestions.flatMap((suggestion) => {
      const fix = toUsersFix(suggestion.fix, this.lowered);
      return fix && this.check.allows([toEdit(fix)]) ? { ...suggestion, fix } : [];
    });
    return {
      ...rest,
      ...start,
      ...(message.endLine !== undefined && { endLine, endColumn }),
      ...(isSafe && { fix: usersFix }),
      ...(usersSuggestions.length > 0 && { suggestions: usersSuggestions }),
    };
  }

  private placeOf(range: Range): Record<"line" | "column" | "endLine" | "endColumn", number> {
    const [start, end] = [
      this.sourceLines.positionOf(range.start),
      this.sourceLines.positionOf(range.end),
    ];
    return {
      line: start.line + 1,
      column: start.column + 1,
      endLine: end.line + 1,
      endColumn: end.column + 1,
    };
  }

  private inUsersText(message: Linter.LintMessage): Placed | undefined {
    const { line, column, endLine = line, endColumn = column, fix } = message;
    const { lowered, loweredLines: lines } = this;
    const at = {
      start: lines.offsetOf({ line: line - 1, column: Math.max(0, column - 1) }),
      end: lines.offsetOf({ line: endLine - 1, column: Math.max(0, endColumn - 1) }),
    };
    const atEdge = this.edges.place(message, at, lowered, lines);
    const range = atEdge ? undefined : this.sourceRangeOf(message, at);
    if (!range || this.falseReports.includes(message, range, lowered)) return atEdge;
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
    // An assignment to a temporary stands for the binding of that value.
    const value = map.replacementAt(start, "value");
    if (value && end > value.generated.end && ruleId?.includes("no-unsafe")) return value.source;
    if (!ABOUT_JUMPS.has(ruleId)) return undefined;
    const statement =
      ruleId === "no-unreachable" ? map.replacementAt(start, "statement") : undefined;
    return (statement ?? map.replacementAt(start, "jump"))?.source;
  }
}

function toFatalMessage(error: ParseError): Linter.LintMessage {
  const { line, column } = error.loc;
  return {
    ruleId: null,
    fatal: true,
    severity: 2,
    message: `Parsing error: ${messageOf(error)}`,
    line,
    column: column + 1,
  };
}

/** The file, or its mistakes. Nothing if it is plain. */
export function prepare(
  code: string,
  fileName: string,
): LintedFile | Linter.LintMessage[] | undefined {
  const examined = examineForChecker(code, fileName);
  return examined?.analyzed && examined.errors.length === 0
    ? new LintedFile(examined.analyzed)
    : examined?.errors.map(toFatalMessage);
}

/** For a file that rules only read. */
export function lowerForReading(code: string, fileName: string): string {
  const analyzed = examineForChecker(code, fileName)?.analyzed;
  return analyzed ? lowerToText(analyzed, { purpose: "check" }).text : code;
}
