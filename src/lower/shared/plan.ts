import {
  breaksWithoutClause,
  hasContinueWith,
  type BreakClauseInfo,
  type JumpInfo,
  type LoopInfo,
  type LoopVariable,
} from "../../analyze";
import type { Node } from "../../syntax";
import { isEndless } from "./completion";
import type { Lowering } from "./context";
import { LoopObjectState } from "./loop-object";
import { capitalized, LazyName } from "./names";
import { shapeOf, type Shape } from "./shape";

/** One way of breaking out of a loop: to one of its clauses, or to none. */
export interface Exit {
  clause: BreakClauseInfo | undefined;
  breaks: JumpInfo[];
  /** Missing unless something after the loop asks whether this way was taken. */
  flag: LazyName | undefined;
  /** On a block that ends where the clause begins. */
  label: LazyName;
  /** On a block around the body. Missing unless the break has to leave that first. */
  bodyLabel: LazyName | undefined;
  value: LazyName;
  /** The clause's own binding is declared before the loop, and serves as `value`. */
  holdsBinding?: boolean;
  /** The loop variables whose temporaries the clause reads directly. */
  renamed?: LoopVariable[];
}

/** The labels and temporaries of one loop. Its jumps use them first; then the loop declares them. */
export class LoopPlan {
  readonly shape: Shape;
  readonly exits: Exit[];
  /** On the loop itself, and the only label there. */
  readonly loopLabel: LazyName;
  /** On a statement that ends where the last clause does. */
  readonly doneLabel: LazyName;
  /** On the inner loop that `continue with` repeats. */
  readonly againLabel: LazyName;
  /** On a block around the body. Missing unless a `continue send` can be cancelled. */
  readonly sendLabel: LazyName | undefined;
  readonly sent: LazyName;
  readonly item: LazyName;
  readonly emptyFlag: LazyName;
  readonly source: LazyName;
  readonly copies = new Map<LoopVariable, LazyName>();
  readonly object: LoopObjectState | undefined;
  readonly hasContinueWith: boolean;
  /** Some break leaves the loop as it would leave a plain one. */
  exitsNatively = false;
  /** `eval`, a REPL or a do-expression may show the value of the loop's last statement. */
  mayShowValue = false;

  constructor(
    readonly loop: LoopInfo,
    readonly lowering: Lowering,
  ) {
    const { labels, jumps, clauses, variables, breakClauses } = loop;
    this.shape = shapeOf(loop, lowering);
    this.object = loop.object && new LoopObjectState(loop, loop.object, lowering);
    this.hasContinueWith = hasContinueWith(loop);

    // The user's own label is the most readable name; the loop has first call on it.
    const ownLabel = labels.find(({ name }) => jumps.some(({ label }) => label?.name === name));
    const own = (): LazyName | undefined => ownLabel && new LazyName(() => ownLabel.name);
    const isContinuedByLabel = jumps.some(
      ({ target, label }) => label && (target?.kind === "continue" || target?.kind === "send"),
    );
    const loopTakesOwn = isContinuedByLabel || clauses.length === 0;
    const isSideBySide = this.shape === "flags";
    this.loopLabel = (isSideBySide || loopTakesOwn ? own() : undefined) ?? this.label("outer");
    this.doneLabel = (isSideBySide || !loopTakesOwn ? own() : undefined) ?? this.label("done");
    this.againLabel = this.label("again");
    const mayTakeBackSend = jumps.some(
      ({ target, canBeCancelled }) => target?.kind === "send" && canBeCancelled,
    );
    this.sendLabel =
      mayTakeBackSend && lowering.purpose !== "check" ? this.label("send") : undefined;
    this.sent = this.variable("sent", "toSend");
    this.item = this.variable("item", "current");
    this.emptyFlag = this.variable("empty", "isEmpty");
    this.source = this.variable("source", "iterator");
    for (const variable of variables) {
      const name = capitalized(variable.id.name);
      this.copies.set(variable, this.variable(`last${name}`, `final${name}`));
    }

    const otherBreaks = breaksWithoutClause(loop);
    this.exits = breakClauses.map((clause) => this.exitTo(clause, clause.breaks, otherBreaks));
    if (otherBreaks.length > 0) this.exits.push(this.exitTo(undefined, otherBreaks, otherBreaks));
  }

  label(hint: string): LazyName {
    return new LazyName(() => this.lowering.names.label(this.loop.path, hint));
  }

  variable(hint: string, fallback?: string): LazyName {
    return new LazyName(() => this.lowering.names.variable(this.loop.path, hint, fallback));
  }

  exitOf(clause: Node | undefined): Exit {
    return this.exits.find((exit) => exit.clause?.path.node === clause) as Exit;
  }

  /** Whether the loop object has to be told how the loop ended. */
  get reportsEnding(): boolean {
    return !!this.object && (this.object.tracks("broken") || this.object.tracks("completed"));
  }

  private exitTo(
    clause: BreakClauseInfo | undefined,
    breaks: JumpInfo[],
    otherBreaks: JumpInfo[],
  ): Exit {
    const { clauses, elseClause, path } = this.loop;
    const { names = [], param } = clause?.path.node ?? {};
    const name = names[0]?.name;
    // Where a loop cannot run out, the last clause is all that remains.
    const isOnlyWayLeft =
      clause?.path.node === clauses.at(-1) && otherBreaks.length === 0 && isEndless(path.node);
    const isAsked = this.reportsEnding || (clause ? !isOnlyWayLeft : elseClause !== undefined);
    const hasFlag = this.shape === "flags" && isAsked;
    const leavesBodyFirst =
      this.shape === "inLoop"
        ? clause !== undefined
        : (clause?.copiesAfterBody && this.shape !== "hoisted") ||
          (hasFlag && breaks.some(({ canBeCancelled }) => canBeCancelled));
    const binding = capitalized(param?.type === "Identifier" ? param.name : "value");
    return {
      clause,
      breaks,
      flag: hasFlag
        ? this.variable(name ?? "broke", name ? `is${capitalized(name)}` : "didBreak")
        : undefined,
      label: this.label(name ?? "broke"),
      bodyLabel: leavesBodyFirst ? this.label(name ? `${name}Body` : "body") : undefined,
      value: name ? this.variable(name + binding) : this.variable("value", "breakValue"),
    };
  }
}

/** The plan of a loop with new syntax. */
export type PlanOf = (loop: LoopInfo) => LoopPlan;
