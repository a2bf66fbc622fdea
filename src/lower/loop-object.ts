import type * as t from "@babel/types";
import { MEMBERS, stepsOut, type LoopInfo, type LoopObjectInfo, type Member } from "../analyze";
import { isLoop } from "../syntax";
import { assign, block, boolean, declare, id, member, number, update } from "./build";
import { commentsOf } from "./comments";
import type { Lowering } from "./context";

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
    private readonly info: LoopObjectInfo,
    private readonly lowering: Lowering,
  ) {
    const { name } = info.id;
    this.members = MEMBERS.filter(
      (member) => lowering.purpose === "check" || info.members.has(member),
    );
    this.isObject =
      lowering.purpose === "check" ||
      info.needsObject ||
      (lowering.purpose === "read" && this.members.length > 0);
    this.handle = this.isObject && info.isShadowed ? lowering.names.inFile(name) : name;
    for (const member of this.members) {
      if (this.isObject && member !== "skip") continue;
      this.variables.set(
        member,
        lowering.names.inFile(name + member.charAt(0).toUpperCase() + member.slice(1)),
      );
    }
  }

  tracks(member: Member): boolean {
    return this.members.includes(member);
  }

  place(name: Member): t.Identifier | t.MemberExpression {
    const variable = this.variables.get(name);
    return variable === undefined ? member(id(this.handle), name) : id(variable);
  }

  count(member: "index" | "count"): t.Statement[] {
    return this.tracks(member) ? [update(this.place(member), "++")] : [];
  }

  raise(member: "broken" | "completed"): t.Statement[] {
    return this.tracks(member) ? [assign(this.place(member), boolean(true))] : [];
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
    return statements;
  }

  /** As the bare body of another loop, this one starts many times under a single declaration. */
  resets(loop: LoopInfo): t.Statement[] {
    const { depth } = this.info.blockItem;
    const startsOften = Array.from(stepsOut(loop.statement)).some(
      ({ outer }) => outer.depth >= depth && isLoop(outer.node),
    );
    return startsOften
      ? this.members.map((member) => assign(this.place(member), FIRST_VALUES[member]()))
      : [];
  }

  /** Turns `walk.index` into a variable, and `walk.skip(2)` into an addition. */
  inlineUses(): void {
    if (this.isObject) return;
    for (const { path, member, amount } of this.info.simpleUses) {
      const place = this.place(member);
      const inlined: t.Expression =
        member === "skip"
          ? {
              type: "AssignmentExpression",
              operator: "+=",
              left: place,
              right: amount ?? number(1),
            }
          : place;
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
