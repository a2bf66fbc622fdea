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
  Node,
} from "../syntax";
import type { Path } from "./path";
import type { Scopes } from "./scopes";
import type { Name } from "./survey";

export interface Analysis {
  program: t.Program;
  comments: t.Comment[];
  /** Other scripts, or later lines of a REPL, can see what the top level declares. */
  topLevelIsShared: boolean;
  /** In source order. */
  errors: ParseError[];
  /** Every surveyed loop; `isExtended` picks those with new syntax. */
  loops: LoopInfo[];
  /** By the loop's node, the node that holds its clauses, and each of its label statements. */
  loopOf: ReadonlyMap<Node, LoopInfo>;
  jumps: JumpInfo[];
  /** Each `try` that a `continue try` runs again. */
  retries: Set<Path<t.TryStatement>>;
  /** Every surveyed identifier, label and break name. */
  names: ReadonlyMap<string, Path<Name>[]>;
  scopes: Scopes;
  root: Path<t.Program>;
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
  /** The loop variables that the clause uses, and where. A direct `eval` uses them all. */
  copies: Map<LoopVariable, Path<Name>[]>;
  /** A copy made at the break could be wrong: a name is shadowed there, or changes afterwards. */
  copiesAfterBody: boolean;
}

export interface LoopVariable {
  id: t.Identifier;
  isConstant: boolean;
  /** Its uses in the loop's head and body. */
  uses: Path<Name>[];
  /** A function assigns it, and may do so as late as when the iterator is closed. */
  isAssignedByClosure: boolean;
  /** A `finally` block in the body assigns it, and may do so after a break. */
  isAssignedInFinally: boolean;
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
  | { kind: "leaveClause" | "continue" | "continueWith" | "send"; loop: LoopInfo }
  | { kind: "retry"; path: Path<t.TryStatement> }
  | { kind: "switch" | "label"; path: Path };

export const pathOf = (target: Target): Path => ("loop" in target ? target.loop : target).path;

export interface JumpInfo {
  path: Path<Jump | ContinueTryStatement>;
  label: t.Identifier | undefined;
  value: t.Expression | undefined;
  /** Missing only when an error was reported. */
  target: Target | undefined;
  /** The `try` statements that the jump leaves, innermost first. */
  leaves: { path: Path<t.TryStatement>; fromFinally: boolean }[];
  /** It starts inside another loop or a `switch`, which a jump without a label would end instead. */
  passes: { loop: boolean; switch: boolean };
  /** On its way out, a `finally` block or a caught exception can send control elsewhere. */
  canBeCancelled: boolean;
}

const hasJump =
  (kind: Target["kind"]) =>
  (loop: LoopInfo): boolean =>
    loop.jumps.some(({ target }) => target?.kind === kind);

export const hasContinueWith = hasJump("continueWith");
export const hasSend = hasJump("send");

export function isExtended(loop: LoopInfo): boolean {
  const { clauses, path } = loop;
  return clauses.length > 0 || !!path.node.loopObject || hasContinueWith(loop) || hasSend(loop);
}

/** The breaks that end the loop and run no clause. */
export const breaksWithoutClause = ({ jumps }: LoopInfo): JumpInfo[] =>
  jumps.filter(({ target }) => target?.kind === "break" && !target.clause);
