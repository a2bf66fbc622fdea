// Clauses must directly follow their loop, so any statements between the loop and the flag's test must move.
import type * as t from "@babel/types";
import { childPath, isInside, stepsOut, type LoopInfo, type Path } from "../../../compiler/analyze";
import type { TextEdit } from "../../../text";
import { contains, rangeOf, type Node, type Range } from "../../../compiler/syntax";
import type { RuleFile } from "./model";
import { removal, siblingsOf, startOfCommentsAbove } from "./text";
import {
  isPrivate,
  isWrite,
  onlyReads,
  ownerOf,
  startOf,
  variableAt,
  type Variable,
} from "./variables";

/** The whole effect of a statement such as `const a = b`, which only copies values between local variables. */
interface Effect {
  reads: Variable[];
  writes: Variable[];
}

function effectOf(path: Path, file: RuleFile): Effect | undefined {
  const { node } = path;
  const { operator, left, right } =
    (node as { expression?: t.AssignmentExpression }).expression ?? {};
  const isDeclaration = node.type === "VariableDeclaration" && /^(?:let|const)$/.test(node.kind);
  if (!isDeclaration && operator !== "=") return undefined;
  const parts = isDeclaration ? node.declarations : [{ id: left as Node, init: right }];
  const reads = parts.flatMap(({ init }) => (init ? onlyReads(init, path, file) : []));
  const writes = parts.map(({ id }) => id.type === "Identifier" && variableAt(id.name, path, file));
  return reads.every((read) => !!read) && writes.every((write) => !!write)
    ? { reads, writes }
    : undefined;
}

const isIn = (range: Range, { node }: Path): boolean => contains(range, rangeOf(node));

/** Whether a statement and the code in `passed` do the same in either order. */
function canPass(path: Path, passed: Range, file: RuleFile): boolean {
  const effect = effectOf(path, file);
  const isSteady = (variable: Variable): boolean =>
    variable.mentions
      .filter(isWrite)
      .every(
        (write) =>
          !isIn(passed, write) &&
          [write, variable.declaration].every((place) => ownerOf(place) === ownerOf(path)),
      );
  // A function declaration can be called before the place where it stands.
  const isUsedEarly = (mention: Path): boolean =>
    startOf(mention) < startOf(path) ||
    [...stepsOut(mention)].some(
      ({ outer }) => outer.node.type === "FunctionDeclaration" && startOf(outer) > startOf(path),
    );
  // Code that `passed` jumps or throws to would see whether the assignment has been made.
  const mayBeSkipped =
    isInside(path, "TryStatement") || file.analysis.jumps.some((jump) => isIn(passed, jump.path));
  const isUnseen = (variable: Variable): boolean =>
    !variable.mentions.some((mention) => isIn(passed, mention)) &&
    (path.node.type === "VariableDeclaration"
      ? !variable.mentions.some(isUsedEarly)
      : isPrivate(variable, path) && isAssignable(variable, path) && !mayBeSkipped);
  return !!effect && effect.reads.every(isSteady) && effect.writes.every(isUnseen);
}

function isAssignable({ declaration }: Variable, at: Path): boolean {
  const { kind } = (declaration.parent?.parent?.node ?? {}) as { kind?: string };
  return (kind === "let" || kind === "var") && startOf(declaration) < startOf(at);
}

/**
 * Puts `clauses` right after the loop, and removes the `if` at `test`. Statements that stood between the two
 * go after the clauses, or else before the loop. Returns undefined if neither move is sure to be safe.
 */
export function bringTogether(
  { statement }: LoopInfo,
  test: Path,
  clauses: string,
  file: RuleFile,
): TextEdit[] | undefined {
  const { source } = file;
  const [loopRange, testRange] = [rangeOf(statement.node), rangeOf(test.node)];
  const siblings = siblingsOf(statement);
  const between = siblings
    .slice(siblings.indexOf(statement.node) + 1, siblings.indexOf(test.node))
    .map((node) => childPath(statement.parent as Path, statement.key, node));
  const last = between.at(-1) ?? statement;
  const gap = source.textOf({ start: rangeOf(last.node).end, end: testRange.start });
  const { end } = loopRange;
  // Comments and blank lines before the `if` stay before the clause.
  const lead = /\S|\n\s*\n/.test(gap) ? gap : " ";
  const inPlace = { start: end, end: testRange.end, text: lead + clauses };
  if (between.length === 0) return [inPlace];
  // A comment here could be about either neighbour.
  if (gap.trim()) return undefined;

  if (between.every((path) => canPass(path, testRange, file))) {
    const cut = removal(test, source);
    // Without semicolons, the `if` may have relied on the line break after it to end.
    const semicolon = /[;}]$/.test(clauses) || source.endsLine(end) ? "" : ";";
    return cut && [{ start: end, end, text: ` ${clauses}${semicolon}` }, cut];
  }
  if (!between.every((path) => canPass(path, loopRange, file))) return undefined;
  const at = startOfCommentsAbove(loopRange.start, source);
  const moved = source.textOf(source.trim({ start: end, end: testRange.start }));
  const text = moved + source.lineEnd + source.indentAt(loopRange.start);
  return [{ start: at, end: at, text }, inPlace];
}
