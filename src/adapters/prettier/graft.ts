// Grafting takes the tree that Prettier parsed from the placeholder text, moves its offsets to the
// user's text, and replaces each placeholder statement with a node for the new syntax.
import type * as t from "@babel/types";
import { keywordsOf } from "../../compiler/analyze";
import type { SourceText } from "../../text";
import {
  isLoop,
  rangeOf,
  type Clause,
  type Jump,
  type LoopObject,
  type Node,
} from "../../compiler/syntax";
import type { AstNode } from "./nodes";
import type { PlaceholderText } from "./placeholder-text";

const OFFSET_FIELDS = ["start", "end", "__contentEnd"];

const offsetsOf = ({ range, start, end }: AstNode): [number, number] =>
  (range ?? [start, end]) as [number, number];

function create(type: string, start: number, end: number, fields: object = {}): AstNode {
  return { ...fields, type, start, end, range: [start, end] };
}

const identifier = (id: t.Identifier): AstNode =>
  create("Identifier", rangeOf(id).start, rangeOf(id).end, { name: id.name });

function graftClause(clause: Clause, placeholder: AstNode): AstNode {
  const hasParam = "param" in clause && clause.param;
  const { param = null, body } = (
    hasParam ? (placeholder.body as AstNode).handler : placeholder
  ) as AstNode;
  const names = clause.type === "BreakClause" ? clause.names.map(identifier) : [];
  const { start, end } = rangeOf(clause);
  return create("LoopClause", start, end, { keywords: keywordsOf(clause), names, param, body });
}

/**
 * Splits `for (…) as walk {…}` into a bare head, a name and a body. The bare head is the loop with an
 * empty body, `for (…);`, so that Prettier's own printer lays it out.
 */
function graftLoopObject(object: LoopObject, loop: AstNode, source: SourceText): AstNode {
  const [start, end] = offsetsOf(loop);
  const headEnd = source.endOfCodeBefore(rangeOf(object).start);
  const head = create(loop.type, start, headEnd, loop);
  const statement = create("LoopWithObjectStatement", start, end, {
    loop: head,
    id: identifier(object.id),
    body: loop.body,
  });
  // Not enumerable: `--debug-check` must not compare `body`, and `headOf` would make the tree circular.
  Object.defineProperties(head, {
    body: { value: create("EmptyStatement", headEnd, headEnd), enumerable: false },
    headOf: { value: statement },
  });
  return statement;
}

function graftJump(jump: Node, placeholder: AstNode, source: SourceText): AstNode {
  const { start, end } = rangeOf(jump);
  const { label, value, sends } = jump as Jump;
  if (label && !value) return create(jump.type, start, end, { label: identifier(label) });
  const keywords =
    jump.type === "BreakStatement"
      ? "break"
      : jump.type === "ContinueStatement"
        ? "continue"
        : "continue try";
  // In code without semicolons, the jump's `;` may be the one that opens the next line: `;[a].map(f)`.
  const hasFarSemicolon = source.code[end - 1] === ";" && source.startsLine(end - 1);
  return create(
    "ExtendedJumpStatement",
    start,
    hasFarSemicolon ? source.endOfCodeBefore(end - 1) : end,
    {
      keywords,
      label: label ? identifier(label) : null,
      word: sends ? "send" : "with",
      value: value ? placeholder.discriminant : null,
    },
  );
}

function graftStatement(node: AstNode, { statements, source }: PlaceholderText): AstNode {
  for (const ours of statements.get(offsetsOf(node)[0]) ?? []) {
    if (ours.type === "LoopWithClauses") {
      if (node.type !== "BlockStatement") continue;
      const [loop, ...placeholders] = node.body as AstNode[];
      const clauses = ours.clauses.map((clause, index) =>
        graftClause(clause, placeholders[index] as AstNode),
      );
      const statement = create("LoopWithClausesStatement", ...offsetsOf(node), { loop, clauses });
      for (const clause of clauses) Object.defineProperty(clause, "clauseOf", { value: statement });
      return statement;
    }
    if (isLoop(ours) && ours.loopObject && /^(?:For|While)/.test(node.type))
      return graftLoopObject(ours.loopObject, node, source);
    if (node.type === "SwitchStatement") return graftJump(ours, node, source);
  }
  return node;
}

export function graft(root: AstNode, placeholders: PlaceholderText): AstNode {
  const done = new Map<unknown, unknown>();
  let missing = [...placeholders.statements.values()].flat().length;
  function visit(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (done.has(value)) return done.get(value);
    done.set(value, value);
    const node = value as AstNode;
    for (const [key, field] of Object.entries(node)) {
      if (key === "range" && Array.isArray(field))
        node.range = field.map((offset: number) => placeholders.toSource(offset));
      else if (OFFSET_FIELDS.includes(key) && typeof field === "number")
        node[key] = placeholders.toSource(field);
      else if (key !== "loc" && key !== "tokens" && typeof field === "object")
        node[key] = visit(field);
    }
    const grafted = node.type ? graftStatement(node, placeholders) : node;
    if (grafted !== node) {
      // Early Prettier 3 reads a statement's `loc` to place a comment that stands before `else`.
      grafted.loc = node.loc;
      missing--;
    }
    done.set(value, grafted);
    return grafted;
  }
  const grafted = visit(root) as AstNode;
  // If a placeholder were left in the tree, Prettier would write it into the user's file.
  if (missing !== 0)
    throw new Error(
      "babel-plugin-loop-clauses cannot find this file's loops in the tree that the parser returned. If another Prettier plugin replaces the parser, turn that plugin off for this file. Otherwise use Prettier 3.10, or update babel-plugin-loop-clauses.",
    );
  return grafted;
}
