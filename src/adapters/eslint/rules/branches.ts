// Which branch of an `if` runs after each way that a loop can end, and so which clauses it makes.
import type * as t from "@babel/types";
import { breaksWithoutClause, type JumpInfo, type LoopInfo } from "../../../compiler/analyze";
import { contains, rangeOf, type Node, type Range } from "../../../compiler/syntax";
import type { RuleFile } from "./model";
import { flagReadAt, type Ending, type Flag } from "./flags";
import { onlyReads } from "./variables";

/**
 * A statement that will become a clause, and the parts of its text to keep. That is all of it, except that
 * `if (!found && more) …` keeps `if (` and `more) …`.
 */
interface Branch {
  node: Node;
  parts: Range[];
}

interface FlagTest {
  flag: Flag;
  holdsFor: (value: boolean | undefined) => boolean;
}

/** One `if` of an if-else chain. When its test fails and it has no `ifNot`, the next `if` decides. */
export interface Arm extends FlagTest {
  statement: t.IfStatement;
  ifSo: Branch;
  ifNot?: Branch;
}

export interface NewClause {
  keywords: "if break" | "empty" | "else";
  name?: string | undefined;
  breaks: JumpInfo[];
  branch: Branch;
}

const whole = (node: Node): Branch => ({ node, parts: [rangeOf(node)] });

/** `found`, `!found` or `found === false`. */
function flagTestOf(node: Node, loop: LoopInfo, file: RuleFile): FlagTest | undefined {
  if (node.type === "ParenthesizedExpression") return flagTestOf(node.expression, loop, file);
  if (node.type === "UnaryExpression" && node.operator === "!") {
    const test = flagTestOf(node.argument, loop, file);
    return test && { ...test, holdsFor: (value) => !test.holdsFor(value) };
  }
  const isComparison = node.type === "BinaryExpression" && /^[=!]==?$/.test(node.operator);
  const read = isComparison ? node.left : node;
  const flag = read.type === "Identifier" && flagReadAt(read, loop, file);
  if (!flag) return undefined;
  if (!isComparison) return { flag, holdsFor: Boolean };
  const { right, operator } = node;
  return right.type === "BooleanLiteral"
    ? { flag, holdsFor: (value) => (value === right.value) === operator.startsWith("=") }
    : undefined;
}

const operandsOf = (node: Node, operator: string): Node[] =>
  node.type === "LogicalExpression" && node.operator === operator
    ? [...operandsOf(node.left, operator), node.right]
    : [node];

/** A lone `return x`, `break` or `continue`, which is short enough to repeat in two clauses. */
function isBareExit(node: Node): boolean {
  if (node.type === "BlockStatement") return node.body.length === 1 && node.body.every(isBareExit);
  if (node.type === "ReturnStatement")
    return /^Identifier$|^(?!Template)\w+Literal$/.test(node.argument?.type ?? "Identifier");
  return (
    (node.type === "BreakStatement" || node.type === "ContinueStatement") && !("value" in node)
  );
}

/** `if (!found && more) …`, or `if (!found || more) return;`. */
function compoundArmOf(statement: t.IfStatement, loop: LoopInfo, file: RuleFile): Arm | undefined {
  const { test, consequent, alternate } = statement;
  if (test.type !== "LogicalExpression" || alternate) return undefined;
  if (test.operator !== "&&" && !(test.operator === "||" && isBareExit(consequent)))
    return undefined;
  const operands = operandsOf(test, test.operator);
  for (const [index, operand] of operands.entries()) {
    const flagTest = flagTestOf(operand, loop, file);
    if (flagTest) {
      const [own, beside] = [
        rangeOf(operand),
        rangeOf(operands[index - 1] ?? (operands[1] as Node)),
      ];
      const cut = index > 0 ? { start: beside.end, end: own.end } : { ...own, end: beside.start };
      const { start, end } = rangeOf(statement);
      const rest = {
        node: statement,
        parts: [
          { start, end: cut.start },
          { start: cut.end, end },
        ],
      };
      return test.operator === "&&"
        ? { ...flagTest, statement, ifSo: rest }
        : { ...flagTest, statement, ifSo: whole(consequent), ifNot: rest };
    }
    // An operand before the flag will no longer be evaluated after every ending, so it must have no effect.
    if (!onlyReads(operand, loop.statement, file)) return undefined;
  }
  return undefined;
}

/** The start of an if-chain, for as long as it tests flags. */
export function armsOf(statement: Node | null | undefined, loop: LoopInfo, file: RuleFile): Arm[] {
  if (statement?.type !== "IfStatement") return [];
  const test = flagTestOf(statement.test, loop, file);
  const arm = test
    ? { ...test, statement, ifSo: whole(statement.consequent) }
    : compoundArmOf(statement, loop, file);
  return arm ? [arm, ...armsOf(statement.alternate, loop, file)] : [];
}

/**
 * The name of a flag that is true after exactly these breaks. A flag that they set to false gives no name,
 * because `break ok` in place of `ok = false` would mislead.
 */
function nameFor(
  breaks: Ending[],
  arms: Arm[],
  loop: LoopInfo,
  file: RuleFile,
): string | undefined {
  const isTaken = (name: string): boolean =>
    !!file.analysis.names
      .get(name)
      ?.some(
        ({ key, node }) =>
          (key === "label" || key === "names") &&
          contains(rangeOf(loop.statement.node), rangeOf(node)),
      );
  return arms.find(
    ({ flag: { name, first, setAt } }) =>
      !first &&
      breaks.every((jump) => setAt.includes(jump)) &&
      setAt.every((ending) => breaks.includes(ending)) &&
      !isTaken(name),
  )?.flag.name;
}

/** Whether the branch always ends the loop around it, with a `break`, `return` or `throw`. */
function endsOuterLoop(branch: Branch | undefined, { analysis }: RuleFile): boolean {
  if (branch?.parts.length !== 1) return false;
  const { node } = branch;
  const last = node.type === "BlockStatement" ? node.body.at(-1) : node;
  const isExit =
    last?.type === "BreakStatement" ? !last.label : /^(?:Return|Throw)/.test(last?.type ?? "");
  return (
    isExit &&
    analysis.jumps.every(
      ({ path }) => path.node === last || !contains(rangeOf(node), rangeOf(path.node)),
    )
  );
}

/** Returns undefined unless each branch of the chain becomes exactly one clause. */
export function clausesFor(
  arms: Arm[],
  loop: LoopInfo,
  file: RuleFile,
  { keepsNames }: { keepsNames: boolean },
): NewClause[] | undefined {
  const alternate = arms.at(-1)?.statement.alternate;
  const otherwise = alternate ? whole(alternate) : undefined;
  const branchAfter = (ending: Ending): Branch | undefined =>
    arms
      .map(({ flag: { first, setAt }, holdsFor, ifSo, ifNot }) =>
        holdsFor(setAt.includes(ending) ? !first : first) ? ifSo : ifNot,
      )
      .find(Boolean) ?? otherwise;

  const kept = arms.flatMap(({ flag }) => (flag.isKept ? flag.setAt : []));
  if (!kept.every((ending) => endsOuterLoop(branchAfter(ending), file))) return undefined;

  const allBreaks = breaksWithoutClause(loop);
  const groups = [...new Set(allBreaks.map(branchAfter))].map((branch) => {
    const breaks = allBreaks.filter((jump) => branchAfter(jump) === branch);
    const name = keepsNames && branch ? nameFor(breaks, arms, loop, file) : undefined;
    return { keywords: "if break", name, breaks, branch };
  });
  const [empty, ranOut] = [branchAfter("empty"), branchAfter("ranOut")];
  if (groups.filter(({ name }) => !name).length > 1 || (ranOut && !empty)) return undefined;

  const clauses = [
    ...groups,
    { keywords: "empty", breaks: [], branch: empty === ranOut ? undefined : empty },
    { keywords: "else", breaks: [], branch: ranOut },
  ].filter(({ branch }) => branch) as NewClause[];
  const branches = [...arms.flatMap(({ ifSo, ifNot }) => [ifSo, ifNot]), otherwise].filter(Boolean);
  const isOneToOne =
    clauses.length === branches.length &&
    new Set(clauses.map(({ branch }) => branch)).size === clauses.length;
  return isOneToOne ? clauses : undefined;
}
