import type * as t from "@babel/types";
import {
  breaksWithoutClause,
  hasContinueWith,
  type BreakClauseInfo,
  type JumpInfo,
  type LoopInfo,
  type LoopVariable,
} from "../../analyze";
import type { Node } from "../../syntax";
import { breakTo } from "./build";
import type { Lowering } from "./context";
import type { Form, LoopObject } from "./form";
import { capitalized, LazyName } from "./names";

/** One way of breaking out of a loop: to one of its clauses, or to none. */
export interface Exit {
  clause: BreakClauseInfo | undefined;
  breaks: JumpInfo[];
  flag: LazyName;
  /** On a block that ends where the clause begins. */
  label: LazyName;
  /** On a block around the body. */
  bodyLabel: LazyName;
  value: LazyName;
  /** The clause's own binding is declared before the loop, and serves as `value`. */
  holdsBinding?: boolean;
  /** The loop variables whose temporaries the clause reads directly. */
  renamed?: LoopVariable[];
}

/** The labels and temporaries of one loop. Its jumps use them first; then the loop declares them. */
export class LoopPlan {
  readonly exits: Exit[];
  /** On the loop itself, and the only label there. */
  readonly loopLabel = this.ownLabelOr("outer");
  /** On a block that ends where the last clause does. */
  readonly doneLabel = this.ownLabelOr("done");
  /** On the inner loop that `continue with` repeats. */
  readonly againLabel = this.label("again");
  /** On a block around the body, for a `continue send` that can be cancelled. */
  readonly sendLabel = this.label("send");
  readonly sent = this.variable("sent", "toSend");
  readonly item = this.variable("item", "current");
  readonly emptyFlag = this.variable("empty", "isEmpty");
  readonly source = this.variable("source", "iterator");
  readonly copies = new Map<LoopVariable, LazyName>();
  readonly object: LoopObject | undefined;
  readonly hasContinueWith: boolean;
  /** As the user wrote it. */
  readonly body: t.Statement;
  /** Some break leaves the loop as it would leave a plain one. */
  exitsNatively = false;
  /** `eval`, a REPL or a do-expression may show the value of the loop's last statement. */
  mayShowValue = false;
  private ownLabel: string | undefined;

  constructor(
    readonly loop: LoopInfo,
    readonly form: Form,
    readonly lowering: Lowering,
  ) {
    const { labels, jumps, variables, breakClauses, object, path } = loop;
    this.object = object && lowering.style.steering.objectOf(loop, object, lowering);
    this.hasContinueWith = hasContinueWith(loop);
    this.body = path.node.body;
    this.ownLabel = labels.find(({ name }) =>
      jumps.some(({ label }) => label?.name === name),
    )?.name;
    // A `continue` has first call on it, since no other label can serve.
    if (jumps.some(({ target, label }) => label && /^(?:continue|send)$/.test(target?.kind ?? "")))
      this.loopLabel.use();
    for (const variable of variables) {
      const name = capitalized(variable.id.name);
      this.copies.set(variable, this.variable(`last${name}`, `final${name}`));
    }
    const otherBreaks = breaksWithoutClause(loop);
    this.exits = breakClauses.map((clause) => this.exitTo(clause, clause.breaks));
    if (otherBreaks.length > 0) this.exits.push(this.exitTo(undefined, otherBreaks));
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

  breakNatively(needsLabel: boolean): t.Statement {
    this.exitsNatively = true;
    return breakTo(needsLabel ? this.loopLabel.use() : undefined);
  }

  /** The user's own label is the most readable name, and goes to whatever asks first. */
  private ownLabelOr(hint: string): LazyName {
    return new LazyName(() => {
      const name = this.ownLabel ?? this.label(hint).use();
      this.ownLabel = undefined;
      return name;
    });
  }

  private exitTo(clause: BreakClauseInfo | undefined, breaks: JumpInfo[]): Exit {
    const { names = [], param } = clause?.path.node ?? {};
    const name = names[0]?.name;
    const binding = capitalized(param?.type === "Identifier" ? param.name : "value");
    return {
      clause,
      breaks,
      flag: this.variable(name ?? "broke", name ? `is${capitalized(name)}` : "didBreak"),
      label: this.label(name ?? "broke"),
      bodyLabel: this.label(name ? `${name}Body` : "body"),
      value: name ? this.variable(name + binding) : this.variable("value", "breakValue"),
    };
  }
}
