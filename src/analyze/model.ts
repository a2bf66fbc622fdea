// What the analysis tells the lowering.
import type * as t from "@babel/types";
import type { ParseError } from "../errors";
import type {
  BreakClause,
  Clause,
  ContinueTryStatement,
  ElseClause,
  EmptyClause,
  Jump,
  Loop,
} from "../syntax";
import type { Path } from "./path";

export interface Analysis {
  program: t.Program;
  /** In source order. */
  errors: ParseError[];
  /** Every loop; `isExtended` picks those with new syntax. */
  loops: LoopInfo[];
  jumps: JumpInfo[];
  /** Each `try` that a `continue try` runs again. */
  retries: Set<Path<t.TryStatement>>;
  /** Every identifier, label and break name in the file. */
  names: { has(name: string): boolean };
  /** Whether the file's top level declares this name, and so hides a global. */
  declaresAtTop(name: string): boolean;
}

export interface LoopInfo {
  path: Path<Loop>;
  /** The loop with its clauses and its own labels: what the lowering replaces. */
  statement: Path;
  /** Outermost first; the loop object is the last. */
  labels: t.Identifier[];
  clauses: Clause[];
  breakClauses: BreakClauseInfo[];
  emptyClause: EmptyClause | undefined;
  elseClause: ElseClause | undefined;
  /** The jumps aimed at this loop, from its body or its clauses. */
  jumps: JumpInfo[];
  variables: LoopVariable[];
  object: LoopObjectInfo | undefined;
}

export interface BreakClauseInfo {
  path: Path<BreakClause>;
  breaks: JumpInfo[];
  /** The loop variables that the clause uses. */
  copies: Set<LoopVariable>;
  /** A copy made at the break could be wrong: a name is shadowed there, or changes afterwards. */
  copiesAfterBody: boolean;
}

export interface LoopVariable {
  id: t.Identifier;
  isConstant: boolean;
  /** A function assigns it, and may do so as late as when the iterator is closed. */
  isAssignedByClosure: boolean;
  /** A `finally` block in the body assigns it, and may do so after a break. */
  isAssignedInFinally: boolean;
  isUsed: boolean;
  isCopyAssigned: boolean;
}

export const MEMBERS = ["index", "count", "broken", "completed", "skip"] as const;
export type Member = (typeof MEMBERS)[number];

export interface LoopObjectInfo {
  id: t.Identifier;
  /** The statement of the enclosing block that holds the loop. */
  blockItem: Path;
  members: Set<Member>;
  /** Uses that a plain variable could serve: `walk.index`, and `walk.skip(2);` as a statement. */
  simpleUses: { path: Path; member: Member; amount?: t.Expression }[];
  /** Some other use needs there to be an object. */
  needsObject: boolean;
  /** A loop variable has the same name, so the body cannot reach the object by it. */
  isShadowed: boolean;
}

export type Target =
  | { kind: "break"; loop: LoopInfo; clause: BreakClauseInfo | undefined }
  | { kind: "leaveClause" | "continue" | "continueWith"; loop: LoopInfo }
  | { kind: "retry"; path: Path<t.TryStatement> }
  | { kind: "switch" | "label"; path: Path };

export interface JumpInfo {
  path: Path<Jump | ContinueTryStatement>;
  label: t.Identifier | undefined;
  value: t.Expression | undefined;
  /** Missing only when an error was reported. */
  target: Target | undefined;
  /** The `try` statements that the jump leaves, innermost first. */
  leaves: { path: Path<t.TryStatement>; fromFinally: boolean }[];
}

export function hasContinueWith(loop: LoopInfo): boolean {
  return loop.jumps.some(({ target }) => target?.kind === "continueWith");
}

export function isExtended(loop: LoopInfo): boolean {
  return (
    loop.clauses.length > 0 || loop.path.node.loopObject !== undefined || hasContinueWith(loop)
  );
}
