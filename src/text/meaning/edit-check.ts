// Checks that edits to a file keep its meaning (see meaning.ts). A linter proposes many edits, so only the
// function around an edit is parsed again. That is enough, because jumps and clauses stay in their function.
import { boundaryOf, isExtended, type Path } from "../../compiler/analyze";
import type { ParserOptions } from "../../compiler/parse";
import { contains, isFunction, rangeOf, statementsOf, type Range } from "../../compiler/syntax";
import type { Analyzed } from "../parsing/examine";
import { keepsMeaning, meaningOf, type Change, type Meaning } from "./meaning";
import { parseWith } from "../parsing/parse-file";

export interface TextEdit extends Range {
  text: string;
}

/** The edits must not overlap. */
export function applyEdits(
  code: string,
  edits: readonly TextEdit[],
  within: Range = { start: 0, end: code.length },
): string {
  let [text, from] = ["", within.start];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    text += code.slice(from, edit.start) + edit.text;
    from = edit.end;
  }
  return text + code.slice(from, within.end);
}

/** The range of each edit before and after all of them are applied. `shift` is added to every offset. */
function changesOf(edits: readonly TextEdit[], shift: number): Change[] {
  let growth = 0;
  return edits
    .toSorted((a, b) => a.start - b.start)
    .map(({ start, end, text }) => {
      const at = start + shift + growth;
      growth += text.length - (end - start);
      return {
        before: { start: start + shift, end: end + shift },
        after: { start: at, end: at + text.length },
      };
    });
}

/** A part of the file that parses alone, once `prefix` (such as `async function _()`) is put before it. */
interface Excerpt extends Range {
  prefix: string;
  meaning?: Meaning;
}

function excerptAround(path: Path): Excerpt {
  const boundary = boundaryOf(path).node;
  if (isFunction(boundary)) {
    const { async, generator, body } = boundary;
    return {
      ...rangeOf(body),
      prefix:
        body.type === "BlockStatement"
          ? `${async ? "async " : ""}function${generator ? "*" : ""} _()`
          : "",
    };
  }
  // Outside a function, take the statement and both neighbours: an edit could make two of them run together.
  const statements = statementsOf(boundary);
  const index = statements.findIndex((statement) =>
    contains(rangeOf(statement), rangeOf(path.node)),
  );
  const [first = boundary, last = first] = [
    statements[Math.max(0, index - 1)],
    statements[index + 1] ?? statements[index],
  ];
  return { start: rangeOf(first).start, end: rangeOf(last).end, prefix: "" };
}

export class EditCheck {
  private readonly code: string;
  private readonly options: ParserOptions;
  /** The excerpts that have new syntax, the smallest first. */
  private readonly excerpts: Excerpt[];
  private readonly wholeFile: Excerpt;

  /** Call this before lowering, which rewrites the tree. */
  constructor({ code, parsed, analysis: { loops, retries } }: Analyzed) {
    this.code = code;
    this.options = {
      ...parsed.options,
      sourceType: parsed.file.program.sourceType,
      errorRecovery: true,
    };
    this.wholeFile = { start: 0, end: code.length, prefix: "" };
    const excerpts = [...loops.filter(isExtended).map(({ path }) => path), ...retries].map(
      excerptAround,
    );
    this.excerpts = [
      ...new Map(excerpts.map((excerpt) => [`${excerpt.start} ${excerpt.end}`, excerpt])).values(),
    ];
    this.excerpts.sort((a, b) => a.end - a.start - (b.end - b.start));
  }

  /** Whether an edit touches a function with new syntax. Edits to plain code are trusted without a check. */
  concerns(edit: Range): boolean {
    return this.excerpts.some(({ start, end }) => start <= edit.end && edit.start <= end);
  }

  /** The edits make one change, and are judged together: code that one removes, another may insert. */
  allows(edits: readonly TextEdit[]): boolean {
    if (!edits.some((edit) => this.concerns(edit))) return true;
    const excerpt =
      this.excerpts.find((range) => edits.every((edit) => contains(range, edit))) ?? this.wholeFile;
    const meaningAfter = (edits: readonly TextEdit[]): Meaning | undefined =>
      meaningOf(parseWith(excerpt.prefix + applyEdits(this.code, edits, excerpt), this.options));
    excerpt.meaning ??= meaningAfter([]);
    const changes = changesOf(edits, excerpt.prefix.length - excerpt.start);
    return !!excerpt.meaning && keepsMeaning(excerpt.meaning, meaningAfter(edits), changes);
  }
}
