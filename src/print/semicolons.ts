import type { Edits } from "../lower";
import { rangeOf, type Node } from "../syntax";

const ENDS_IN_SEMICOLON =
  /^(?:(?:Expression|Return|Throw|Break|Continue|Debugger|DoWhile)Statement|VariableDeclaration|TSTypeAliasDeclaration|TypeAlias)$/;

function lastPartOf(statement: Node): Node | undefined {
  if (statement.type === "IfStatement") return statement.alternate ?? statement.consequent;
  return /^(?:For|ForIn|ForOf|While|With|Labeled)Statement$/.test(statement.type)
    ? (statement as { body: Node }).body
    : undefined;
}

/** Whether one of the user's statements relies on what follows it to end. Moved, it no longer can. */
export function lacksSemicolon(statement: Node, code: string, edits: Edits): boolean {
  const last = lastPartOf(statement);
  if (last) return !edits.slots.has(last) && lacksSemicolon(last, code, edits);
  return ENDS_IN_SEMICOLON.test(statement.type) && code[rangeOf(statement).end - 1] !== ";";
}
