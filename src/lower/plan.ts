import {
  hasContinueWith,
  type BreakClauseInfo,
  type LoopInfo,
  type LoopVariable,
} from "../analyze";
import type { Lowering } from "./context";
import { LoopObjectState } from "./loop-object";
import { LazyName } from "./names";

/** The labels and temporaries of one loop. Its jumps use them first; then the loop declares them. */
export class LoopPlan {
  /** On the loop itself, and the only label there. */
  readonly loopLabel: LazyName;
  /** On a block around the loop and all its clauses. */
  readonly doneLabel: LazyName;
  /** Ends where a break that no clause takes sets `broken`. */
  readonly brokenLabel: LazyName;
  /** On the inner loop that `continue with` repeats. */
  readonly againLabel: LazyName;
  readonly item: LazyName;
  readonly emptyFlag: LazyName;
  readonly source: LazyName;
  readonly object: LoopObjectState | undefined;
  readonly hasContinueWith: boolean;
  /** Some break leaves the loop as it would leave a plain one. */
  exitsNatively = false;
  readonly label: (hint: string) => LazyName;
  readonly variable: (hint: string) => LazyName;

  private readonly clauseLabels = new Map<BreakClauseInfo, LazyName>();
  private readonly bodyLabels = new Map<BreakClauseInfo, LazyName>();
  private readonly values = new Map<BreakClauseInfo, LazyName>();
  private readonly copies = new Map<LoopVariable, LazyName>();

  constructor(loop: LoopInfo, lowering: Lowering) {
    this.label = (hint) => new LazyName(() => lowering.labelAt(loop.path, hint));
    this.variable = (hint) => new LazyName(() => lowering.variableAt(loop.path, hint));
    this.object = loop.object && new LoopObjectState(loop.object, lowering);
    this.hasContinueWith = hasContinueWith(loop);

    // The user's own label is the most readable name; the loop has first call on it.
    const ownLabel = loop.labels[0]?.name;
    const own = ownLabel === undefined ? undefined : new LazyName(() => ownLabel);
    const isContinuedByLabel = loop.jumps.some(
      ({ target, label }) => label && target?.kind === "continue",
    );
    const loopTakesOwn = isContinuedByLabel || loop.clauses.length === 0;
    this.loopLabel = (loopTakesOwn ? own : undefined) ?? this.label("loop");
    this.doneLabel = (loopTakesOwn ? undefined : own) ?? this.label("done");
    this.brokenLabel = this.label("broken");
    this.againLabel = this.label("again");
    this.item = this.variable("item");
    this.emptyFlag = this.variable("empty");
    this.source = this.variable("source");

    for (const clause of loop.breakClauses) {
      const name = clause.path.node.names[0]?.name ?? "break";
      this.clauseLabels.set(clause, this.label(name));
      this.bodyLabels.set(clause, this.label(`${name}Body`));
      this.values.set(clause, this.variable("value"));
    }
    for (const variable of loop.variables)
      this.copies.set(variable, this.variable(variable.id.name));
  }

  /** On a block that ends where the clause begins. */
  labelOf(clause: BreakClauseInfo): LazyName {
    return this.clauseLabels.get(clause) as LazyName;
  }

  /** On a block around the body, for a clause whose copies are made after it. */
  bodyLabelOf(clause: BreakClauseInfo): LazyName {
    return this.bodyLabels.get(clause) as LazyName;
  }

  valueFor(clause: BreakClauseInfo): LazyName {
    return this.values.get(clause) as LazyName;
  }

  copyOf(variable: LoopVariable): LazyName {
    return this.copies.get(variable) as LazyName;
  }

  /** Those in use, besides the values, that are declared before the loop without a first value. */
  temporaries(): string[] {
    return [...this.copies.values(), this.source].flatMap(({ ifUsed }) => ifUsed ?? []);
  }
}

const plans = new WeakMap<LoopInfo, LoopPlan>();

export function planOf(loop: LoopInfo, lowering: Lowering): LoopPlan {
  let plan = plans.get(loop);
  if (!plan) plans.set(loop, (plan = new LoopPlan(loop, lowering)));
  return plan;
}
