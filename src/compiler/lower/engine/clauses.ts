// The code of one clause, whatever leads to it.
import type * as t from "@babel/types";
import { boundBy, namesDeclaredIn, type Clause } from "../../syntax";
import { block, declare } from "./build";
import { commentsOf, withComments } from "./comments";
import { copiedTo, receiveCopies } from "./copies";
import { isIgnoredByCoverage } from "./coverage";
import type { LoopPlan } from "./model";
import { receiveValue } from "./values";

function prologueOf(clause: Clause, plan: LoopPlan): t.Statement[] {
  if (clause.type === "EmptyClause") return [];
  if (clause.type === "ElseClause") {
    return clause.param && plan.iterator
      ? [declare("const", clause.param, plan.iterator.result())]
      : [];
  }
  const exit = plan.exitOf(clause);
  return (
    plan.form.receive?.(exit, plan) ?? [...receiveCopies(exit, plan), ...receiveValue(exit, plan)]
  );
}

function commentsBefore(clause: Clause): t.Comment[] {
  // Its trailing comments also lead the next clause.
  const own = [...(clause.leadingComments ?? []), ...(clause.innerComments ?? [])];
  return clause.type === "BreakClause" ? [...own, ...commentsOf(...clause.names)] : own;
}

function toBlock(clause: Clause, prologue: t.Statement[], plan: LoopPlan): t.BlockStatement {
  const { style, tree } = plan.lowering;
  const statements = style.steering.before(prologue, clause.body, plan);
  const commented = withComments(commentsBefore(clause), statements);
  const [only] = commented;
  // An empty clause with a comment is already a block.
  const isBlock =
    commented.length === 1 && only?.type === "BlockStatement" && only.start == null && !only.loc;
  const result = isBlock ? only : block(commented);
  result.loc = clause.body.loc;
  return tree.origin(result, "clause", clause.body);
}

export const asBlock = (clause: Clause, plan: LoopPlan): t.BlockStatement =>
  toBlock(clause, prologueOf(clause, plan), plan);

/** To go among other statements: without braces, unless scope needs them. */
export function asStatements(clause: Clause, plan: LoopPlan): t.Statement[] {
  const { style, tree } = plan.lowering;
  const prologue = prologueOf(clause, plan);
  const own = clause.body.type === "BlockStatement" ? clause.body : block([]);
  const declared = [
    ...("param" in clause ? boundBy(clause.param).map(({ name }) => name) : []),
    ...namesDeclaredIn(own),
  ];
  const endsWithBlock = (statement: t.Statement): boolean =>
    statement.type === "FunctionDeclaration" ||
    (statement.type === "VariableDeclaration" && statement.kind.endsWith("using"));
  const needsBraces =
    isIgnoredByCoverage(clause, plan) ||
    own.body.some(endsWithBlock) ||
    (prologue.length > 0 &&
      clause.type === "BreakClause" &&
      copiedTo(plan.exitOf(clause), plan).length > 0) ||
    !declared.every((name) => style.naming.isPrivateTo(clause, name, plan.loop.statement));
  return needsBraces
    ? [toBlock(clause, prologue, plan)]
    : withComments(commentsBefore(clause), tree.prepend(prologue, clause.body));
}
