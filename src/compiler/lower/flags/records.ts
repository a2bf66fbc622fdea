// For TypeScript, a flag that comes with data is a record of that data. Testing it then tells
// TypeScript that the data is there, with the types that it had at the break.
//
//     let found;
//     for (…) { … found = { seat, row }; break; }
//     if (found) { const { row, seat } = found; … }
import type * as t from "@babel/types";
import type { BreakClauseInfo, LoopInfo } from "../../analyze";
import { isAnonymous, type Node } from "../../syntax";
import { assign, boolean, declare, fragment, id, indirect } from "../engine/build";
import { isEndless } from "../engine/completion";
import { copiedTo, isCopyAssigned } from "../engine/copies";
import type { Exit, Form, LoopPlan } from "../engine/model";
import {
  receivesData,
  receiveValue,
  storeBreakValue,
  valueOf,
  writtenType,
} from "../engine/values";
import { flags, hasFlag } from "./index";

/** Whether each clause's data is final at the break, and its flag is tested and nothing more. */
export function fitsRecords({ breakClauses, clauses, object, path }: LoopInfo): boolean {
  const fits = (clause: BreakClauseInfo): boolean =>
    clause.breaks.length > 0 &&
    !clause.copiesAfterBody &&
    !clause.breaks.some(({ canBeCancelled }) => canBeCancelled) &&
    ![...clause.copies.keys()].some(
      (variable) => variable.isAssignedByClosure || isCopyAssigned(clause, variable),
    ) &&
    !object?.members.has("broken") &&
    !(isEndless(path.node) && clauses.length > 1);
  return breakClauses.filter(receivesData).every(fits);
}

/** Missing if the clause takes no value, or has written its type. */
function valueKeyOf({ clause }: Exit, { loop }: LoopPlan): string | undefined {
  const param = clause?.path.node.param;
  if (!param || writtenType(clause)) return undefined;
  if (param.type === "Identifier" && param.name !== "__proto__") return param.name;
  let key = "value";
  while (loop.variables.some(({ id }) => id.name === key)) key += "s";
  return key;
}

const isRecord = (exit: Exit, plan: LoopPlan): boolean =>
  hasFlag(exit, plan) && (copiedTo(exit, plan).length > 0 || valueKeyOf(exit, plan) !== undefined);

function braces(entries: [key: string, value: Node][]): t.Identifier {
  const properties = entries.map(([key, value]) =>
    value.type === "Identifier" && value.name === key ? value : fragment`${key}: ${value}`,
  );
  return fragment`{ ${properties.reduce((list, next) => fragment`${list}, ${next}`)} }`;
}

const copiesIn = (exit: Exit, plan: LoopPlan): [string, Node][] =>
  copiedTo(exit, plan).map(({ id: { name } }) => [name, id(name)]);

export const records: Form = {
  ...flags,
  declare: (plan) =>
    plan.exits
      .filter((exit) => hasFlag(exit, plan))
      .map((exit) =>
        declare("let", id(exit.flag.use()), isRecord(exit, plan) ? null : boolean(false)),
      ),
  depart: (exit, needsLabel, plan) =>
    isRecord(exit, plan) ? [plan.breakNatively(needsLabel)] : flags.depart(exit, needsLabel, plan),

  store(jump, exit, plan) {
    if (!isRecord(exit, plan)) return undefined;
    const key = valueKeyOf(exit, plan);
    const entries = copiesIn(exit, plan);
    if (key !== undefined) {
      const value = valueOf(jump, exit, plan);
      const safe = isAnonymous(value) ? indirect(value) : value;
      // First, because evaluating it can change a loop variable.
      entries.unshift([key, safe.type === "SequenceExpression" ? fragment`(${safe})` : safe]);
    }
    const record = assign(id(exit.flag.use()), braces(entries));
    return [...(key === undefined ? storeBreakValue(jump, exit, plan) : []), record];
  },

  receive(exit, plan) {
    if (!isRecord(exit, plan)) return undefined;
    const key = valueKeyOf(exit, plan);
    const entries = copiesIn(exit, plan);
    if (key !== undefined) entries.push([key, exit.clause?.path.node.param as Node]);
    const record = declare("const", braces(entries), id(exit.flag.use()));
    return [record, ...(key === undefined ? receiveValue(exit, plan) : [])];
  },
};
