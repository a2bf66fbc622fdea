// What the rest of this folder is written against. A `Form` and a `Style` hold all that differs between
// outputs. They work on a `LoopPlan`, the state of one loop, and a `Lowering`, the state of one file.
import type * as t from "@babel/types";
import {
  breaksWithoutClause,
  hasContinueWith,
  type Analysis,
  type BreakClauseInfo,
  type JumpInfo,
  type LoopInfo,
  type LoopObjectInfo,
  type LoopVariable,
  type Member,
  type Path,
} from "../../analyze";
import type { Node } from "../../syntax";
import { breakTo } from "./build";
import { capitalized, LazyName, Names, type Naming } from "./names";
import { Tree, type Edits } from "./tree";

/** How control gets from a break to its clause. */
export interface Form {
  /** Break clauses use the loop variables themselves, and need no copies. */
  sharesVariables?: true;
  /** Break clauses stand inside the loop, which would catch their bare jumps. */
  holdsClauses?: true;
  /** What `declare` gives must not be seen by the code that follows. */
  needsBlock?: true;
  /** Whether these breaks first leave a block around the body, and `depart` from there. */
  leavesBodyFirst(exit: Exit, plan: LoopPlan): boolean;
  /** The last steps of a break, when nothing can cancel it or change the loop variables any more. */
  depart(exit: Exit, needsLabel: boolean, plan: LoopPlan): t.Statement[];
  /** The loop, and what follows it. */
  follow(loop: t.Statement, plan: LoopPlan): t.Statement[];
  /** What stands before the loop. It may change the loop's head. */
  declare?(plan: LoopPlan): t.Statement[];
  /** Whether `follow` ends in an `if`, which has a value of its own. */
  endsInIf?(plan: LoopPlan): boolean;
  /** In place of the usual temporaries: what a break stores, and what its clause begins with. */
  store?(jump: JumpInfo, exit: Exit, plan: LoopPlan): t.Statement[] | undefined;
  receive?(exit: Exit, plan: LoopPlan): t.Statement[] | undefined;
}

/** How values and loop variables get through a temporary, and keep their types if they have any. */
export interface Typing {
  /** Before the tree changes: lets a clause read temporaries directly, where it can. */
  prepare?(exit: Exit, plan: LoopPlan): void;
  /** The value in a form that means the same on the right of `temporary =`. */
  assignable(value: t.Expression): t.Expression;
  /** A break's value as it is stored, and as its clause reads it. */
  pack(value: t.Expression, jump: JumpInfo, exit: Exit, plan: LoopPlan): t.Expression;
  unpack(temporary: t.Identifier, exit: Exit): t.Expression;
  declareValue(name: string, exit: Exit): t.Statement;
  /** Declares a copy of a loop variable that the clause assigns. */
  declareCopy(
    copy: t.Identifier,
    value: t.Expression,
    variable: LoopVariable,
    isCaptured: boolean,
  ): t.Statement[];
  /** The item that `continue with` replaces, for the head's pattern to bind. */
  item(plan: LoopPlan): { declarations: t.Statement[]; item: t.Expression };
}

export interface LoopObject {
  /** Whether generated code keeps this member up to date. */
  tracks(member: Member): boolean;
  /** For `skip`, this is the number of iterations still to pass over. */
  place(member: Member): t.Identifier | t.MemberExpression;
  declarations(): t.Statement[];
}

/** The bookkeeping in and around a loop, which has to be there to run and is in a checker's way. */
export interface Steering {
  objectOf(loop: LoopInfo, info: LoopObjectInfo, lowering: Lowering): LoopObject;
  /** `prefix` and then the user's `body`, to go in a block of their own. */
  before(prefix: t.Statement[], body: t.Statement, plan: LoopPlan): t.Statement[];
  /** Notes that the body has been entered. */
  enter(plan: LoopPlan): t.Statement[];
  iteratorOf(plan: LoopPlan): SteeredIterator;
}

/** How a for-of with `else as` or `continue send` gets at the iterator that a plain loop hides. */
export interface SteeredIterator {
  /** What must stand before the loop. It may change the loop's head. */
  declare(): t.Statement[];
  /** What the body begins with, if the head no longer takes the items. */
  takeItem?(): t.Statement[];
  /** The statement that replaces the for-of. `withLabels` is for the loop that jumps aim at. */
  replaceLoop?(withLabels: (loop: t.Statement) => t.Statement): t.Statement;
  /** `next` makes the jump to the next iteration. */
  send(jump: JumpInfo, next: () => t.Statement): t.Statement[];
  /** What the iterator returned at its end. */
  result(): t.Expression;
}

export interface Style {
  naming: Naming;
  typing: Typing;
  steering: Steering;
  coverageHints: ReadonlyMap<number, string>;
  /** Where someone may see the value of the last statement. */
  showsValuesOf: ("Program" | "DoExpression")[];
  /** Other scripts can see what the top level declares. */
  isGlobal: boolean;
  /** The names that we generate mean nothing to the user, so a run-time error must not quote them. */
  hidesNames: boolean;
  /** The user's code must stay in its order, so that it can stay on its lines. */
  keepsOrder: boolean;
  /** A loop's flags and temporaries share one `let`. Babel's time grows with the number of statements. */
  sharesLet: boolean;
}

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
  /** The loop variables whose copies are declared before the clauses, and not in each clause. */
  functionCopies: LoopVariable[] = [];
  /** On the loop itself, and the only label there. */
  readonly loopLabel = this.ownLabelOr("outer");
  /** On a block that ends where the last clause does. */
  readonly doneLabel = this.ownLabelOr("done");
  /** On the inner loop that `continue with` repeats. */
  readonly againLabel = this.label("again");
  /** On a block around the body, for a `continue send` that can be cancelled. */
  readonly sendLabel = this.label("send");
  readonly sent = this.variable("sent", "toSend");
  readonly hasSent = this.variable("hasSent");
  readonly item = this.variable("item", "current");
  readonly emptyFlag: LazyName;
  readonly source = this.variable("source", "iterator");
  readonly copies = new Map<LoopVariable, LazyName>();
  readonly object: LoopObject | undefined;
  readonly hasContinueWith: boolean;
  /** As the user wrote it. */
  readonly body: t.Statement;
  /** Only for a for-of with `else as` or `continue send`. */
  iterator: SteeredIterator | undefined;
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
    this.emptyFlag = this.variable(lowering.style.naming.emptyFlag?.(loop) ?? "empty", "isEmpty");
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
    const hint =
      name ?? this.lowering.style.naming.breakFlag?.(this.loop, breaks, clause) ?? "broke";
    const binding = capitalized(param?.type === "Identifier" ? param.name : "value");
    return {
      clause,
      breaks,
      flag: this.variable(hint, name ? `is${capitalized(name)}` : "didBreak"),
      label: this.label(name ?? "broke"),
      bodyLabel: this.label(name ? `${name}Body` : "body"),
      value: name ? this.variable(name + binding) : this.variable("value", "breakValue"),
    };
  }
}

/** The shared state of one file's lowering. */
export class Lowering {
  readonly tree: Tree;
  readonly names: Names;
  readonly plans = new Map<LoopInfo | undefined, LoopPlan>();
  /** Labels for statements that have no plan: a retried `try`, or a plain loop or `switch`. */
  readonly addedLabels = new Map<Path, string>();

  constructor(
    readonly analysis: Analysis,
    readonly style: Style,
    readonly code: string,
    edits: Edits | undefined,
  ) {
    this.tree = new Tree(edits);
    this.names = new Names(style.naming);
  }

  addLabel(path: Path, hint: string): string {
    const label = this.addedLabels.get(path) ?? this.names.label(path, hint);
    this.addedLabels.set(path, label);
    return label;
  }
}
