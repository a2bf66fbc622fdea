import type { Edits, Fragment } from "../../compiler/lower";
import { rangeOf, type Node } from "../../compiler/syntax";

const ENDS_IN_SEMICOLON =
  /^(?:(?:Expression|Return|Throw|Break|Continue|Debugger|DoWhile)Statement|(?:Variable|Import|TSImportEquals|Export\w+)Declaration|TSDeclareFunction|TSExportAssignment|TSTypeAliasDeclaration|TypeAlias)$/;

function lastPartOf(statement: Node): Node | undefined {
  if (statement.type === "IfStatement") return statement.alternate ?? statement.consequent;
  return /^(?:For|ForIn|ForOf|While|With|Labeled)Statement$/.test(statement.type)
    ? (statement as { body: Node }).body
    : undefined;
}

/**
 * Whether one of the user's statements has no semicolon, and relies on the line break or `}` after it.
 * Such a statement may need a semicolon once it has moved.
 */
export function lacksSemicolon(statement: Node, code: string, edits: Edits): boolean {
  const last = lastPartOf(statement);
  if (last) return !edits.slots.has(last) && lacksSemicolon(last, code, edits);
  return ENDS_IN_SEMICOLON.test(statement.type) && code[rangeOf(statement).end - 1] !== ";";
}

/** Whether the user's statement has no semicolon, and our generated one on the next line would continue it. */
export function couldRunInto(previous: Node, next: Node, code: string): boolean {
  if (code[rangeOf(previous).end - 1] === ";") return false;
  // TypeScript's `function f(): void` would take a block on the next line for its body.
  if (next.type === "BlockStatement") return isSignature(previous);
  return next.type === "ExpressionStatement" && opensWithParenthesis(next.expression);
}

function isSignature(node: Node | null | undefined): boolean {
  if (node && "declaration" in node) return isSignature(node.declaration);
  return node?.type === "TSDeclareFunction" || (node?.type === "TSModuleDeclaration" && !node.body);
}

function opensWithParenthesis(node: Node): boolean {
  if (node.type === "CallExpression") return opensWithParenthesis(node.callee);
  if (node.type === "MemberExpression") return opensWithParenthesis(node.object);
  return (node as unknown as Partial<Fragment>).parts?.[0] === "(";
}
