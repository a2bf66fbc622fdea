// With a flag, TypeScript cannot tell how a loop ended, so it may lose a narrowing or an assignment.
// We ask the project's TypeScript about the ejected text, and try other forms where it has new errors.
import { resolve } from "node:path";
import { stepsOut } from "../../compiler/analyze";
import type { Choice } from "../../compiler/lower";
import { examine, Lines, type LoweredText } from "../../text";
import { readText } from "../../text/reader";
import { contains, isBoundary, rangeOf, type Range } from "../../compiler/syntax";
import { checkTexts, type TypeProblem } from "../../typescript/type-errors";
import { nearestSourceRange, sourceRangeOf } from "../../typescript/diagnostics";
import { convert, placeIn, type Converted } from "./convert";
import { search, takeLastForms, type Search, type Setting } from "./convert-search";

/** `at` is the place in the user's own text. */
type NewProblem = TypeProblem & { at: Range };

class TypedFile {
  readonly settings = new Map<string, Setting>();
  converted: Converted | undefined;
  /** Missing while TypeScript has not seen the file. */
  problems: NewProblem[] | undefined;
  /** The errors that the file had before it was ejected. */
  known: NewProblem[] | undefined;
  private readonly lines: Lines;

  constructor(
    readonly path: string,
    readonly code: string,
    private readonly labels: boolean,
  ) {
    this.lines = new Lines(code);
  }

  eject(): string {
    const choose = (choice: Choice): number => {
      const key = `${choice.kind} ${choice.start}`;
      if (!this.settings.has(key)) this.settings.set(key, { ...choice, way: 0 });
      return this.settings.get(key)?.way ?? 0;
    };
    this.converted = convert(this.path, this.code, { labels: this.labels, choose });
    return this.ejected?.text ?? this.code;
  }

  /** Missing for a plain file. */
  get ejected(): LoweredText | undefined {
    return this.converted?.ejected;
  }

  keyOf({ start }: Range, code: number): string {
    return `${this.lines.positionOf(start).line} ${code}`;
  }

  /** Each known error cancels one problem with its code: at the same offset, or else on the same line. */
  withoutKnown(problems: NewProblem[]): NewProblem[] {
    const unused = [...(this.known ?? [])];
    const isNewBy = (keyOf: (problem: NewProblem) => string) => (problem: NewProblem) => {
      const index = unused.findIndex((known) => keyOf(known) === keyOf(problem));
      if (index >= 0) unused.splice(index, 1);
      return index < 0;
    };
    return problems
      .filter(isNewBy(({ at, code }) => `${at.start} ${code}`))
      .filter(isNewBy(({ at, code }) => this.keyOf(at, code)));
  }

  /** For each error, the nearest function or class around it that has a loop with clauses. */
  suspects(): Range[] {
    const loops = examine(this.code, this.path)?.analyzed?.analysis.loops ?? [];
    const holders = loops
      .filter(({ statement }) => this.settings.has(`form ${statement.node.start}`))
      .flatMap(({ path }) => [...stepsOut(path)].map(({ outer }) => outer))
      .filter(({ node }) => isBoundary(node) || node.type.startsWith("Class"))
      .sort((a, b) => b.depth - a.depth)
      .map(({ node }) => node);
    const nearest = (this.problems ?? []).flatMap(
      ({ at }) => holders.find((node) => contains(rangeOf(node), at)) ?? [],
    );
    const ranges = [...new Set(nearest)].map(rangeOf);
    return ranges.filter(
      (range) => !ranges.some((other) => other !== range && contains(other, range)),
    );
  }
}

const pointAt = ({ start }: TypeProblem): Range => ({ start, end: start + 1 });

async function ask(files: TypedFile[], texts: string[]): Promise<(TypeProblem[] | undefined)[]> {
  const paths = files.map(({ path }) => resolve(path));
  const answers = await checkTexts(new Map(paths.map((path, i) => [path, texts[i] as string])));
  return paths.map((path) => answers.get(path));
}

/** An error that `loop-clauses tsc` already reports was not caused by ejecting, so it does not count. */
async function learnKnownErrors(files: TypedFile[]): Promise<void> {
  const lowered = files.map(({ code, path }) => {
    const reading = readText(path, code, { purpose: "check" });
    return reading.kind === "lowered" ? reading : undefined;
  });
  const answers = await ask(
    files,
    files.map(({ code }, index) => lowered[index]?.text ?? code),
  );
  for (const [index, file] of files.entries()) {
    file.known = (answers[index] ?? []).flatMap((problem) => {
      const [text, range] = [lowered[index], pointAt(problem)];
      const at = text ? sourceRangeOf(text, range, problem.code) : range;
      return at ? { ...problem, at } : [];
    });
  }
}

async function check(files: TypedFile[]): Promise<void> {
  const answers = await ask(
    files,
    files.map((file) => file.eject()),
  );
  const firstFailures = files.filter(({ known }, index) => !known && answers[index]?.length);
  if (firstFailures.length > 0) await learnKnownErrors(firstFailures);
  for (const [index, file] of files.entries()) {
    const problems = answers[index]?.map((problem) => {
      const [text, range] = [file.ejected, pointAt(problem)];
      const at = text ? nearestSourceRange(text, range, problem.code) : range;
      return { ...problem, at };
    });
    file.problems = problems && file.withoutKnown(problems);
  }
}

interface Trial {
  steps: Search;
  files: TypedFile[];
  countErrors(): number;
}

/** A type check is slow, so all the searches take a step and then share one check. */
async function runTogether(trials: Trial[]): Promise<void> {
  let waiting = trials.filter(({ steps }) => !steps.next(0).done);
  while (waiting.length > 0) {
    await check([...new Set(waiting.flatMap(({ files }) => files))]);
    waiting = waiting.filter((trial) => !trial.steps.next(trial.countErrors()).done);
  }
}

function trialsIn(file: TypedFile): Trial[] {
  return file.suspects().map((range) => ({
    steps: search([...file.settings.values()].filter((setting) => contains(range, setting))),
    files: [file],
    countErrors: () => file.problems?.filter(({ at }) => contains(range, at)).length ?? 0,
  }));
}

const errorsIn = (files: TypedFile[]): string[] =>
  files.flatMap(
    (file) => file.problems?.map(({ at, code }) => file.path + file.keyOf(at, code)) ?? [],
  );

/**
 * An ejected loop can widen its function's inferred return type, and so cause an error far from the
 * loop, even in another file. To find the loop to blame means trying each one, which is slow. So we
 * first give every loop its last form at once, and search only if that removes the error.
 */
async function trialsAcross(files: TypedFile[]): Promise<Trial[]> {
  const settings = files.flatMap((file) => [...file.settings.values()]);
  const literals = settings.filter(({ kind }) => kind === "literals");
  const ways = settings.map(({ way }) => way);
  const errors = errorsIn(files);
  let stubborn = errors;
  takeLastForms(settings);
  for (let way = 0; way < (literals[0]?.count ?? 1) && stubborn.length > 0; way++) {
    for (const literal of literals) literal.way = way;
    await check(files);
    const left = new Set(errorsIn(files));
    stubborn = stubborn.filter((error) => left.has(error));
  }
  for (const [index, setting] of settings.entries()) setting.way = ways[index] as number;
  const countErrors = (): number => errorsIn(files).length;
  return stubborn.length < errors.length
    ? [{ steps: search(settings, stubborn.length), files, countErrors }]
    : [];
}

function failuresOf({ path, code, ejected, problems = [] }: TypedFile): string[] {
  const text = ejected?.text ?? code;
  return problems.map(
    ({ start, code, message }) => `${placeIn(path, text, start)}: TS${code}: ${message}`,
  );
}

/**
 * `sources` includes plain files, which can get errors from the files that they import. `checked` has
 * the final conversion of each file with clauses that a tsconfig covers.
 */
export async function satisfyTypeScript(
  sources: { path: string; code: string }[],
  labels: boolean,
): Promise<{ checked: Map<string, Converted>; failures: string[] }> {
  const all = sources.map(({ path, code }) => new TypedFile(path, code, labels));
  await check(all);
  const files = all.filter(({ problems }) => problems);
  for (const trialsFor of [() => files.flatMap(trialsIn), () => trialsAcross(files)]) {
    if (errorsIn(files).length === 0) break;
    await runTogether(await trialsFor());
    await check(files);
  }
  return {
    checked: new Map(
      files.flatMap(({ path, converted }) => (converted?.ejected ? [[path, converted]] : [])),
    ),
    failures: files.flatMap(failuresOf),
  };
}
