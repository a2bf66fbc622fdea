import type { Doc } from "prettier";

export type Print = (selector: string | (string | number)[]) => Doc;

/** A node of Prettier's tree. Prettier's parsers differ, so we rely on only a few fields. */
export interface AstNode {
  type: string;
  comments?: unknown[];
  /** On the `for (…)` of `for (…) as walk {…}`: the `LoopWithObjectStatement` around it. */
  headOf?: AstNode;
  /** On a clause: the `LoopWithClausesStatement` around it. */
  clauseOf?: AstNode;
  [field: string]: unknown;
}

/** The nodes that we add, and their children. Prettier needs a statement's type to end in "Statement". */
export const VISITOR_KEYS: Record<string, string[] | undefined> = {
  LoopWithClausesStatement: ["loop", "clauses"],
  LoopWithObjectStatement: ["loop", "id", "body"],
  LoopClause: ["names", "param", "body"],
  ExtendedJumpStatement: ["label", "value"],
};

export interface LoopWithClausesStatement extends AstNode {
  loop: AstNode;
  clauses: LoopClause[];
}

export interface LoopClause extends AstNode {
  keywords: string;
  names: AstNode[];
  param: AstNode | null;
  body: AstNode;
}

export interface ExtendedJumpStatement extends AstNode {
  keywords: string;
  label: AstNode | null;
  word: "with" | "send";
  value: AstNode | null;
}

export const isBlock = (node: unknown): boolean => (node as AstNode).type === "BlockStatement";

/** Whether a clause can follow on the line where this loop or clause ends. */
export const endsInBracket = (node: AstNode): boolean =>
  node.type === "DoWhileStatement" || isBlock(node.body);

export const statementsOf = (block: AstNode): AstNode[] =>
  (block.body as AstNode[]).filter(({ type }) => type !== "EmptyStatement");
