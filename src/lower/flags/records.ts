// In ejected TypeScript, a flag that comes with data is a record of that data. Testing it then
// tells TypeScript that the data is there, with the types that it had at the break.
//
//     let found;
//     for (…) { … found = { seat, row }; break; }
//     if (found) { const { row, seat } = found; … }
import type * as t from "@babel/types";
import type { JumpInfo } from "../../analyze";
import { isAnonymous, type Node } from "../../syntax";
import { assign, declare, fragment, id, indirect } from "../shared/build";
import { copiedTo } from "../shared/copies";
import type { LazyName } from "../shared/names";
import type { Exit, LoopPlan } from "../shared/plan";
import { typeOfBinding } from "../shared/shape";
import { receiveValue, storeBreakValue, valueOf } from "../shared/values";

/** Missing if the clause takes no value, or has written its type. */
function valueKeyOf({ clause }: Exit, { loop }: LoopPlan): string | undefined {
  const param = clause?.path.node.param;
  if (!param || typeOfBinding(clause)) return undefined;
  if (param.type === "Identifier") return param.name;
  let key = "value";
  while (loop.variables.some(({ id }) => id.name === key)) key += "s";
  return key;
}

export function isRecord(exit: Exit, plan: LoopPlan): boolean {
  const hasData = (): boolean =>
    copiedTo(exit, plan).length > 0 || valueKeyOf(exit, plan) !== undefined;
  return plan.lowering.typing === "typescript" && exit.flag !== undefined && hasData();
}

function braces(entries: [key: string, value: Node][]): t.Identifier {
  const properties = entries.map(([key, value]) =>
    value.type === "Identifier" && value.name === key ? value : fragment`${key}: ${value}`,
  );
  return fragment`{ ${properties.reduce((list, next) => fragment`${list}, ${next}`)} }`;
}

const copiesIn = (exit: Exit, plan: LoopPlan): [string, Node][] =>
  copiedTo(exit, plan).map(({ id: { name } }) => [name, id(name)]);

export function storeRecord(jump: JumpInfo, exit: Exit, plan: LoopPlan): t.Statement[] {
  const key = valueKeyOf(exit, plan);
  const entries = copiesIn(exit, plan);
  if (key !== undefined) {
    const value = valueOf(jump, exit, plan);
    const safe = isAnonymous(value) ? indirect(value) : value;
    // First, because evaluating it can change a loop variable.
    entries.unshift([key, safe.type === "SequenceExpression" ? fragment`(${safe})` : safe]);
  }
  const record = assign(id((exit.flag as LazyName).use()), braces(entries));
  return [...(key === undefined ? storeBreakValue(jump, exit, plan) : []), record];
}

export function receiveRecord(exit: Exit, plan: LoopPlan): t.Statement[] {
  const key = valueKeyOf(exit, plan);
  const entries = copiesIn(exit, plan);
  if (key !== undefined) entries.push([key, exit.clause?.path.node.param as Node]);
  const record = declare("const", braces(entries), id((exit.flag as LazyName).use()));
  return [record, ...(key === undefined ? receiveValue(exit, plan) : [])];
}
