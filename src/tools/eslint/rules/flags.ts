// Recognizes a variable that says no more than how a loop ended.
import type * as t from "@babel/types";
import {
  breaksWithoutClause,
  childPath,
  isAssigned,
  isCalled,
  isInside,
  isVariable,
  type JumpInfo,
  type LoopInfo,
  type Path,
} from "../../../analyze";
import { contains, rangeOf, type Node } from "../../../syntax";
import type { RuleFile } from "./rule";
import { siblingsOf } from "./text";

export type Ending = "broke" | "empty" | "ranOut";

export interface Flag {
  /** Its value after each way of ending. */
  after: Record<Ending, boolean>;
  declarator: Path<t.VariableDeclarator>;
  /** The statements that set it. */
  assignments: Path[];
}

/** Nothing unless the flag is sure to have this value whenever the loop starts. */
function firstValue(
  { node, parent }: Path,
  loop: LoopInfo,
  { isGlobal }: RuleFile,
): boolean | undefined {
  const declaration = parent?.node;
  if (
    node.type !== "VariableDeclarator" ||
    declaration?.type !== "VariableDeclaration" ||
    declaration.declare
  )
    return undefined;
  const isBefore =
    siblingsOf(loop.statement).includes(declaration) &&
    rangeOf(node).end < rangeOf(loop.path.node).start;
  if (
    !isBefore ||
    (isGlobal && (declaration.kind === "var" || loop.statement.parent?.node.type === "Program"))
  )
    return undefined;
  if (!node.init) return declaration.kind === "let" ? false : undefined;
  return node.init.type === "BooleanLiteral" && declaration.kind !== "const"
    ? node.init.value
    : undefined;
}

/** The statement, if this use is all of `flag = value;`. */
function assignmentOf(use: Path, value: boolean): Path | undefined {
  const { operator, right } = use.parent?.node as Partial<t.AssignmentExpression>;
  const statement = use.parent?.parent;
  const isSimple =
    isAssigned(use) &&
    operator === "=" &&
    right?.type === "BooleanLiteral" &&
    right.value === value;
  return isSimple && statement?.node.type === "ExpressionStatement" ? statement : undefined;
}

/** Whether control is sure to get from the statement to the break and out, or else to pass the `if` too. */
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

function isSetAtEachBreak(assignments: Path[], loop: LoopInfo, jumps: JumpInfo[]): boolean {
  const breaks = breaksWithoutClause(loop);
  return (
    assignments.every((statement) => breaks.some((jump) => leadsTo(statement, jump, jumps))) &&
    breaks.every((jump) => assignments.some((statement) => leadsTo(statement, jump, jumps)))
  );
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

/** `read` must be the only place that reads the variable. */
export function flagReadAt(read: Node, loop: LoopInfo, file: RuleFile): Flag | undefined {
  const { names, scopes, jumps } = file.analysis;
  if (read.type !== "Identifier" || isInside(loop.path, "WithStatement")) return undefined;
  const mentions = names.get(read.name)?.filter(isVariable) ?? [];
  const id = scopes.resolve(
    read.name,
    childPath(loop.statement.parent as Path, loop.statement.key, read),
  )?.id;
  const isOurs = (path: Path): boolean => scopes.resolve(read.name, path)?.id === id;
  const declarator = mentions.find(({ node }) => node === id)?.parent;
  const first = declarator && firstValue(declarator, loop, file);
  if (first === undefined || names.get("eval")?.filter(isCalled).some(isOurs)) return undefined;

  const uses = mentions.filter((path) => path.node !== id && path.node !== read && isOurs(path));
  const assignments = uses.flatMap((use) =>
    isInside(use, "WithStatement") ? [] : (assignmentOf(use, !first) ?? []),
  );
  if (assignments.length === 0 || assignments.length < uses.length) return undefined;
  const flag = { declarator: declarator as Path<t.VariableDeclarator>, assignments };
  if (isSetAtEachBreak(assignments, loop, jumps))
    return { ...flag, after: { broke: !first, empty: first, ranOut: first } };
  return isSetInEachIteration(assignments, loop)
    ? { ...flag, after: { broke: !first, empty: first, ranOut: !first } }
    : undefined;
}
