import type * as t from "@babel/types";
import type { BreakClauseInfo, LoopInfo } from "../analyze";
import type { Clause } from "../syntax";
import { block, breakTo, declare, id, ifElse, voidZero } from "./build";
import { commentsOf, withComments } from "./comments";
import type { Lowering } from "./context";
import { keptResult } from "./else-as";
import { declareCopies } from "./loop-variables";
import type { LazyName } from "./names";
import { planOf } from "./plan";

/** Code that a jump to `label` arrives at. */
export interface Landing {
  label: LazyName;
  statements: t.Statement[];
}

export interface Endings {
  /** Follows the loop directly, and runs when it has run out. */
  runOut: t.Statement[];
  landings: Landing[];
}

function prologueOf(clause: Clause, loop: LoopInfo, lowering: Lowering): t.Statement[] {
  const plan = planOf(loop, lowering);
  if (clause.type !== "BreakClause") {
    const param =
      clause.type === "ElseClause" && loop.path.node.type === "ForOfStatement"
        ? clause.param
        : null;
    return param
      ? [declare("const", param, keptResult(loop.path.node as t.ForOfStatement, plan))]
      : [];
  }
  const info = infoOf(clause, loop);
  const value = plan.valueFor(info).ifUsed;
  const binding = clause.param
    ? [declare("const", clause.param, value === undefined ? voidZero() : id(value))]
    : [];
  return [...declareCopies(loop, info, lowering), ...binding];
}

function infoOf(clause: Clause, loop: LoopInfo): BreakClauseInfo {
  return loop.breakClauses.find(({ path }) => path.node === clause) as BreakClauseInfo;
}

function commentsBefore(clause: Clause): t.Comment[] {
  // Its trailing comments also lead the next clause.
  const own = [...(clause.leadingComments ?? []), ...(clause.innerComments ?? [])];
  return clause.type === "BreakClause" ? [...own, ...commentsOf(...clause.names)] : own;
}

function asBlock(clause: Clause, loop: LoopInfo, lowering: Lowering): t.BlockStatement {
  const statements = lowering.tree.prepend(prologueOf(clause, loop, lowering), clause.body);
  const commented = withComments(commentsBefore(clause), statements);
  const [only] = commented;
  // An empty clause with a comment is already a block.
  return commented.length === 1 && only?.type === "BlockStatement" && only.start == null
    ? only
    : block(commented);
}

function asStatements(clause: Clause, loop: LoopInfo, lowering: Lowering): t.Statement[] {
  if (lowering.purpose === "check") return [asBlock(clause, loop, lowering)];
  return withComments(
    commentsBefore(clause),
    lowering.tree.inline(prologueOf(clause, loop, lowering), clause.body),
  );
}

function breakLanding(clause: Clause, loop: LoopInfo, lowering: Lowering): Landing {
  const plan = planOf(loop, lowering);
  const statements = [
    ...(plan.object?.raise("broken") ?? []),
    ...asStatements(clause, loop, lowering),
  ];
  return { label: plan.labelOf(infoOf(clause, loop)), statements };
}

/** The least code: `empty` and `else` follow the loop, and only break clauses are jumped to. */
function shortestEndings(loop: LoopInfo, lowering: Lowering): Endings {
  const { emptyClause, elseClause } = loop;
  const landings = loop.breakClauses.map(({ path }) => breakLanding(path.node, loop, lowering));
  if (!emptyClause)
    return { runOut: elseClause ? asStatements(elseClause, loop, lowering) : [], landings };
  const isEmpty = id(planOf(loop, lowering).emptyFlag.use());
  const otherwise = elseClause && asBlock(elseClause, loop, lowering);
  return { runOut: [ifElse(isEmpty, asBlock(emptyClause, loop, lowering), otherwise)], landings };
}

/** Every clause is jumped to, so each keeps its line and the comments that steer a checker work. */
function endingsInSourceOrder(loop: LoopInfo, lowering: Lowering): Endings {
  const plan = planOf(loop, lowering);
  const runOut: t.Statement[] = [];
  const landings = loop.clauses.map((clause): Landing => {
    if (clause.type === "BreakClause") return breakLanding(clause, loop, lowering);
    const label = plan.label(clause.type === "EmptyClause" ? "never" : "else");
    if (clause === loop.emptyClause)
      runOut.unshift(ifElse(id(plan.emptyFlag.use()), breakTo(label.use())));
    if (clause === loop.elseClause) runOut.push(breakTo(label.use()));
    return { label, statements: asStatements(clause, loop, lowering) };
  });
  return { runOut, landings };
}

export function lowerClauses(loop: LoopInfo, lowering: Lowering): Endings {
  const { object, brokenLabel } = planOf(loop, lowering);
  const { runOut, landings } =
    lowering.purpose === "check"
      ? endingsInSourceOrder(loop, lowering)
      : shortestEndings(loop, lowering);
  if (object && brokenLabel.ifUsed)
    landings.push({ label: brokenLabel, statements: object.raise("broken") });
  return { runOut: [...(object?.raise("completed") ?? []), ...runOut], landings };
}
