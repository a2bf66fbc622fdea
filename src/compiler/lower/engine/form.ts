// All that differs between outputs. The rest of this folder is written against these operations.
import type * as t from "@babel/types";
import type { JumpInfo, LoopInfo, LoopObjectInfo, LoopVariable, Member, Path } from "../../analyze";
import type { Node } from "../../syntax";
import type { Lowering } from "./context";
import type { Exit, LoopPlan } from "./plan";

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

export interface Naming {
  prefix: string;
  isVariableTaken(name: string, at: Path): boolean;
  isLabelTaken(name: string): boolean;
  /** Whether a name that `owner` declares could be declared outside it, with nothing else noticing. */
  isPrivateTo(owner: Node, name: string, outside: Path): boolean;
  undefinedAt(path: Path): t.Expression;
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
  /** For `else as` and `continue send`: changes the head, and returns what must stand before it. */
  source(plan: LoopPlan): t.Statement[];
  send(jump: JumpInfo, next: () => t.Statement, plan: LoopPlan): t.Statement[];
  result(plan: LoopPlan): t.Expression;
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
  /** One helper at the end of the file serves all loops. Otherwise each loop has its own. */
  sharesHelpers: boolean;
  /** The user's code must stay in its order, so that it can stay on its lines. */
  keepsOrder: boolean;
}
