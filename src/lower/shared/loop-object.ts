import type * as t from "@babel/types";
import { MEMBERS, stepsOut, type LoopInfo, type LoopObjectInfo, type Member } from "../../analyze";
import { isLoop } from "../../syntax";
import { assign, assignment, block, boolean, declare, id, member, number, run } from "./build";
import { commentsOf } from "./comments";
import type { Lowering } from "./context";
import { capitalized } from "./names";

/** `skip` stands for the number of iterations still to pass over. */
const FIRST_VALUES: Record<Member, () => t.Expression> = {
  index: () => number(-1),
  count: () => number(0),
  broken: () => boolean(false),
  completed: () => boolean(false),
  skip: () => number(0),
};

/** Where one loop keeps the members that are used: in an object, or in a variable each. */
export class LoopObjectState {
  private readonly members: Member[];
  private readonly isObject: boolean;
  private readonly variables = new Map<Member, string>();
  /** The name by which generated code reaches the object. */
  private readonly handle: string;

  constructor(
    private readonly loop: LoopInfo,
    private readonly info: LoopObjectInfo,
    private readonly lowering: Lowering,
  ) {
    const { name } = info.id;
    const variable = (hint: string): string => lowering.names.variable(loop.path, hint);
    const isChecked = lowering.purpose === "check";
    this.members = MEMBERS.filter((member) => isChecked || info.members.has(member));
    this.isObject = isChecked || info.needsObject;
    this.handle = this.isObject && info.isShadowed && !isChecked ? variable(`${name}Loop`) : name;
    for (const member of this.members) {
      if (!this.isObject || member === "skip")
        this.variables.set(member, variable(name + capitalized(member)));
    }
  }

  /** A checker sees no bookkeeping, which would count as a use of the object. */
  tracks(member: Member): boolean {
    return this.lowering.purpose !== "check" && this.members.includes(member);
  }

  place(name: Member): t.Identifier | t.MemberExpression {
    const variable = this.variables.get(name);
    return variable === undefined ? member(id(this.handle), name) : id(variable);
  }

  /** React Compiler skips a function where a closure sees a variable that `++` changes. */
  count(member: "index" | "count"): t.Statement[] {
    return this.tracks(member) ? [assign(this.place(member), number(1), "+=")] : [];
  }

  set(member: Member, value: t.Expression): t.Statement[] {
    return this.tracks(member) ? [assign(this.place(member), value)] : [];
  }

  declarations(): t.Statement[] {
    const statements: t.Statement[] = Array.from(this.variables, ([member, name]) =>
      declare("let", id(name), FIRST_VALUES[member]()),
    );
    if (!this.isObject) return statements;

    const properties = this.members.map((member): t.ObjectMember =>
      member === "skip"
        ? this.skipMethod()
        : {
            type: "ObjectProperty",
            key: id(member),
            value: FIRST_VALUES[member](),
            computed: false,
            shorthand: false,
          },
    );
    const { id: name } = this.info;
    statements.push(declare("const", name, { type: "ObjectExpression", properties }));
    if (this.handle !== name.name)
      statements.push(declare("const", id(this.handle), id(name.name)));
    const isUsedAsLabel = this.loop.jumps.some(({ label }) => label?.name === name.name);
    if (this.lowering.purpose === "check" && isUsedAsLabel) statements.push(run(id(name.name)));
    return statements;
  }

  /** As the bare body of another loop, this one starts many times under a single declaration. */
  resets(): t.Statement[] {
    const { depth } = this.info.blockItem;
    const startsOften = Array.from(stepsOut(this.loop.statement)).some(
      ({ outer }) => outer.depth >= depth && isLoop(outer.node),
    );
    return startsOften
      ? this.members.flatMap((member) => this.set(member, FIRST_VALUES[member]()))
      : [];
  }

  /** Turns `walk.index` into a variable, and `walk.skip(2)` into an addition. */
  inlineUses(): void {
    if (this.isObject) return;
    for (const { path, member, amount } of this.info.simpleUses) {
      const place = this.place(member);
      const inlined = member === "skip" ? assignment(place, amount ?? number(1), "+=") : place;
      const access = (
        member === "skip" ? (path.node as t.CallExpression).callee : path.node
      ) as t.MemberExpression;
      const comments = new Set(commentsOf(path.node, access, access.object, access.property));
      // Trailing, because a line comment before the operand of `return` would end the statement.
      if (comments.size > 0) inlined.trailingComments = [...comments];
      inlined.loc = path.node.loc;
      this.lowering.tree.replace(path, [inlined]);
    }
  }

  private skipMethod(): t.ObjectMethod {
    return {
      type: "ObjectMethod",
      kind: "method",
      key: id("skip"),
      params: [{ type: "AssignmentPattern", left: id("n"), right: number(1) }],
      body: block([assign(this.place("skip"), id("n"), "+=")]),
      computed: false,
      generator: false,
      async: false,
    };
  }
}
