// What can be told from the text alone. A false alarm only costs a parse.

const LOOP_HEAD = /\b(?:for|while)\s*(?:[(/]|await\b)/;
const CLAUSE_OR_LOOP_OBJECT =
  /\b(?:else|empty|except|nobreak)\b|[)/\n\r\u2028\u2029][^\S\n\r]*as\b/;
const JUMP_OR_BREAK_CLAUSE =
  /\b(?:break|continue)\b[^\S\n\r]*[^\s;}]|\bif\s*(?:break\b|empty\b|nobreak\b|\/)/;

/** False only for a file that cannot have new syntax. */
export function mayHaveNewSyntax(code: string): boolean {
  const firstLoop = code.search(LOOP_HEAD);
  if (firstLoop >= 0 && CLAUSE_OR_LOOP_OBJECT.test(code.slice(firstLoop))) return true;
  return JUMP_OR_BREAK_CLAUSE.test(code);
}

/** `empty` at the end of a line and then `{`, or `empty` before a comment that may hide that. */
const DOUBTFUL_EMPTY = /\bempty(?:[^\S\n\r\u2028\u2029]*[\n\r\u2028\u2029]\s*\{|\s*\/[/*])/;

/** The one mistake of ours that other parsers accept. */
export const mayHaveDoubtfulEmpty = (code: string): boolean => DOUBTFUL_EMPTY.test(code);
