// What a break does to get out of its loop.
import type * as t from "@babel/types";
import type { JumpInfo } from "../../analyze";
import { assign, boolean, breakTo, id } from "./build";
import { asStatements } from "./clauses";
import { canComplete } from "./completion";
import { storeCopies } from "./copies";
import type { Landing } from "../labels";
import type { Exit, LoopPlan } from "./plan";
import { isRecord, storeRecord } from "../flags/records";
import { withoutValues } from "./shown-values";
import { storeBreakValue } from "./values";

/** Whether a break that no clause takes has code to jump over. */
function mustSkipCode({ loop, lowering, reportsEnding }: LoopPlan): boolean {
  // When the code runs, `empty` needs no jump over it: its flag is down once the body has run.
  return (
    reportsEnding ||
    loop.clauses.some(({ type }) => type !== "EmptyClause" || lowering.purpose === "check")
  );
}

function leaveLoop(exit: Exit, needsLabel: boolean, plan: LoopPlan): t.Statement {
  if (plan.shape !== "flags") {
    if (exit.clause || plan.object?.tracks("broken")) return breakTo(exit.label.use());
    if (mustSkipCode(plan)) return breakTo(plan.doneLabel.use());
  }
  plan.exitsNatively = true;
  return breakTo(needsLabel ? plan.loopLabel.use() : undefined);
}

/** The last steps of a break, when nothing can cancel it or change the loop variables any more. */
function depart(exit: Exit, needsLabel: boolean, plan: LoopPlan): t.Statement[] {
  const flag = exit.flag ? [assign(id(exit.flag.use()), boolean(true))] : [];
  return [...flag, ...storeCopies(exit, plan), leaveLoop(exit, needsLabel, plan)];
}

export function lowerBreak(
  jump: JumpInfo,
  exit: Exit,
  needsLabel: boolean,
  plan: LoopPlan,
): t.Statement[] {
  if (isRecord(exit, plan))
    return [...storeRecord(jump, exit, plan), leaveLoop(exit, needsLabel, plan)];
  const rest = exit.bodyLabel ? [breakTo(exit.bodyLabel.use())] : depart(exit, needsLabel, plan);
  return [...storeBreakValue(jump, exit, plan), ...rest];
}

/**
 * For the breaks that first leave the body, and with it all that can cancel them, or that shadows
 * or changes a loop variable:
 *
 *     foundBody: { <body>; continue; }
 *     found = true;
 *     break;
 */
export function exitsAfterBody(plan: LoopPlan): Landing[] {
  return plan.exits.flatMap((exit) => {
    const { bodyLabel: label, clause } = exit;
    if (!label) return [];
    if (plan.shape !== "inLoop" || !clause)
      return { label, statements: withoutValues(depart(exit, plan.hasContinueWith, plan), plan) };
    const statements = asStatements(clause.path.node, plan);
    return {
      label,
      statements: canComplete(statements)
        ? [...statements, breakTo(plan.doneLabel.use())]
        : statements,
    };
  });
}
