// Recognizes a variable that says no more than how a loop ended.
import type * as t from "@babel/types";
import {
  breaksWithoutClause,
  isAssigned,
  stepsInFunction,
  type JumpInfo,
  type LoopInfo,
  type Path,
} from "../../../compiler/analyze";
import { contains, isLoop, rangeOf, type Range } from "../../../compiler/syntax";
import type { RuleFile } from "./model";
import { siblingsOf } from "./text";
import { isPrivate, startOf, variableAt } from "./variables";

/** A way for a loop to end: one of its breaks, or running out with (`ranOut`) or without an iteration. */
export type Ending = JumpInfo | "empty" | "ranOut";

export interface Flag {
  name: string;
  /** Its value when the loop starts. `let found;` gives it none. */
  first: boolean | undefined;
  /** The endings after which the flag has the opposite of its first value. */
  setAt: Ending[];
  /** What gives it its first value: a declarator, or a statement. */
  reset: Path;
  /** The statements in the loop that set it. */
  assignments: Path[];
  /** Its mentions that have nothing to do with this loop. */
  others: Path[];
  /** The loop is inside another, and the flag is reset outside both. Once set, it stays set for later rounds. */
  isKept: boolean;
}

/** A statement or declarator that gives a variable a new value, whatever it had. */
interface Write {
  path: Path;
  /** The whole statement: the assignment itself, or the declaration that holds the declarator. */
  statement: Path;
  value: t.Expression | null | undefined;
}

function writeAt(mention: Path): Write | undefined {
  const { node, parent: statement } = mention.parent as Path;
  if (!statement || siblingsOf(statement).length === 0) return undefined;
  if (node.type === "VariableDeclarator" && mention.key === "id") {
    const { kind } = statement.node as t.VariableDeclaration;
    const path = mention.parent as Path;
    return node.init || kind === "let" ? { path, statement, value: node.init } : undefined;
  }
  const isPlain = node.type === "AssignmentExpression" && node.operator === "=";
  return isPlain && mention.key === "left" && statement.node.type === "ExpressionStatement"
    ? { path: statement, statement, value: node.right }
    : undefined;
}

/**
 * The nodes from `path` outwards, up to the one that follows the write in the same block. Empty if there
 * is none, which means that control can reach `path` without passing the write.
 */
function wayFrom({ statement }: Write, path: Path): Path[] {
  const way = [path, ...Array.from(stepsInFunction(path), ({ outer }) => outer)];
  const last = way.findIndex((step) => siblingsOf(step) === siblingsOf(statement));
  return last >= 0 && startOf(way[last] as Path) > startOf(statement) ? way.slice(0, last + 1) : [];
}

/** Whether a mention can never see a value assigned in `range`, because one of `writes` always comes between. */
function isBlindTo(range: Range, mention: Path, writes: Write[]): boolean {
  const isDeclarator = mention.key === "id" && mention.parent?.node.type === "VariableDeclarator";
  if (isDeclarator || writeAt(mention)) return true;
  return writes.some((write) => {
    const end = wayFrom(write, mention).at(-1)?.node.end;
    return !!end && (end <= range.start || range.end <= startOf(write.path));
  });
}

/**
 * Whether the statement that sets a flag is always followed by this break. A `return` or an exception in
 * between does no harm, as long as it also skips the test after the loop. A `catch` in the loop could stop that.
 */
function leadsTo(
  statement: Path,
  { path, leaves, canBeCancelled }: JumpInfo,
  jumps: JumpInfo[],
): boolean {
  const siblings = siblingsOf(path);
  const distance = siblings.indexOf(path.node) - siblings.indexOf(statement.node);
  if (!siblings.includes(statement.node) || distance < 1) return false;
  if (leaves.length > 0)
    return distance === 1 && !canBeCancelled && leaves.every(({ path }) => !path.node.finalizer);
  const between = { start: rangeOf(statement.node).end, end: rangeOf(path.node).start };
  return !jumps.some(({ path }) => contains(between, rangeOf(path.node)));
}

/** The break that follows each assignment. Undefined if the flag can be set and the loop still go on. */
function breaksAfter(assignments: Path[], loop: LoopInfo, jumps: JumpInfo[]): Ending[] | undefined {
  const breaks = assignments.map((statement) =>
    breaksWithoutClause(loop).find((jump) => leadsTo(statement, jump, jumps)),
  );
  return breaks.every((jump) => jump !== undefined) ? breaks : undefined;
}

function isSetInEachIteration([first, ...others]: Path[], { path, jumps }: LoopInfo): boolean {
  if (
    !first ||
    others.length > 0 ||
    first.parent?.node !== path.node.body ||
    path.node.type === "DoWhileStatement"
  )
    return false;
  return jumps.every((jump) => rangeOf(jump.path.node).start > rangeOf(first.node).start);
}

/** The outer loops and retried `try` statements that can run the loop again without resetting the flag. */
function repeatersOf(way: Path[], { analysis }: RuleFile): Path[] {
  const retried = new Set(Array.from(analysis.retries, ({ node }) => node as unknown));
  return way.slice(1).filter(({ node }) => isLoop(node) || retried.has(node));
}

/**
 * Describes the variable that a test after the loop reads at `read`, if it is a flag. It is one only if no
 * other code can see what the loop assigns to it.
 */
export function flagReadAt(read: t.Identifier, loop: LoopInfo, file: RuleFile): Flag | undefined {
  const variable = variableAt(read.name, loop.statement, file);
  const { kind } = (variable?.declaration.parent?.parent?.node ?? {}) as { kind?: string };
  if (!variable || !isPrivate(variable, loop.statement) || (kind !== "let" && kind !== "var"))
    return undefined;
  const mentions = variable.mentions.filter(({ node }) => node !== read);
  const { start } = rangeOf(loop.path.node);

  const last = mentions.findLast((path) => startOf(path) < start);
  const reset = last && writeAt(last);
  const way = reset ? wayFrom(reset, loop.statement) : [];
  if (!last || !reset || way.length === 0) return undefined;
  const [outerLoop, ...more] = repeatersOf(way, file);
  if (more.length > 0 || (outerLoop && !(isLoop(outerLoop.node) && outerLoop === way[2])))
    return undefined;
  if (reset.value && reset.value.type !== "BooleanLiteral") return undefined;
  if (kind === "let" && startOf(variable.declaration) > startOf(last)) return undefined;
  const first = reset.value?.value;

  const range = { start: startOf(last), end: rangeOf(outerLoop?.node ?? read).end };
  const own = mentions.filter((path) => path !== last && contains(range, rangeOf(path.node)));
  const assignments = own.flatMap((path) => {
    const write = isAssigned(path) ? writeAt(path) : undefined;
    return write?.value?.type === "BooleanLiteral" && write.value.value === !first
      ? write.path
      : [];
  });
  if (assignments.length === 0 || assignments.length < own.length) return undefined;

  const others = mentions.filter((path) => path !== last && !own.includes(path));
  const writes = others.flatMap((path) => writeAt(path) ?? []);
  if (!others.every((path) => isBlindTo(range, path, writes))) return undefined;

  // A `continue` of the outer loop would carry such a flag past its test, into the next round.
  const saysItRan = !outerLoop && isSetInEachIteration(assignments, loop);
  const setAt =
    breaksAfter(assignments, loop, file.analysis.jumps) ??
    (saysItRan && [...breaksWithoutClause(loop), "ranOut" as const]);
  return setAt
    ? { name: read.name, first, setAt, reset: reset.path, assignments, others, isKept: !!outerLoop }
    : undefined;
}
