// Tells whether the cursor is where new syntax declares a name, as in `if break as val|`.
// Completion must offer nothing there. A clause that is being typed has no tree yet, so this looks
// only at the text before the cursor.

/** A break clause up to the cursor, which is among its names: `if break found, lo`. */
const IN_NAMES = /\b(?:if|except)\s+break\s[\p{ID_Continue}$,\s]*$/u;
/** A clause up to its `as`: `if break found as` or `else as`. */
const BEFORE_BINDING =
  /\b(?:(?:if|except)\s+break(?:\s[\p{ID_Continue}$,\s]*?)??|else)\s+as(?=[\s[{])/gu;
/** `) as wa`, which names a loop object if the `)` closes the head of a loop. */
const AFTER_PARENTHESIS = /\)\s*as\s+[\p{ID_Continue}$]*$/u;
const LOOP_HEAD = /(?<![.#$\w])(?:for(?:\s+await)?|while)\s*\(/g;
const TOKEN = /[\p{ID_Continue}$]+|\S/gu;
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/;
const ONE_LINE_STRING = /(?<quote>["'`])(?:\\.|(?!\k<quote>)[^\\\n])*(?:\k<quote>|$)/;
const REGEX_LITERAL = /(?<=[(,=:!&|?] ?)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\//;
const NOT_CODE = new RegExp(
  `(${COMMENT.source})|${ONE_LINE_STRING.source}|${REGEX_LITERAL.source}`,
  "g",
);

/** Replaces each comment with a space, and each string or regular expression with one quote. */
export const bareCode = (text: string): string =>
  text.replace(NOT_CODE, (_, comment?: string) => (comment ? " " : '"'));

const tokensOf = (text: string): string[] => text.match(TOKEN) ?? [];

/**
 * Whether the text typed after `as` ends at a name that the binding declares. In `[a = b`, `{ [b`
 * and `a: B`, the last name is used and not declared.
 */
function endsInBinding(typed: string): boolean {
  const open: string[] = [];
  /** The depth at which a default value or a computed key began. */
  let valueDepth = Infinity;
  let previous: string | undefined;
  for (const token of tokensOf(typed)) {
    if (open.length === 0 && previous !== undefined) return false;
    const isKey = token === "[" && open.at(-1) === "{" && previous !== ":";
    if ("([{".includes(token)) open.push(token);
    else if (")]}".includes(token)) open.pop();
    if (token === "=" || isKey) valueDepth = Math.min(valueDepth, open.length);
    else if (open.length < valueDepth || (token === "," && open.length === valueDepth))
      valueDepth = Infinity;
    previous = token;
  }
  return valueDepth === Infinity;
}

/** Whether the `)` at the end of the text closes the head of a `for` or `while` loop. */
function endsLoopHead(text: string): boolean {
  return Array.from(text.matchAll(LOOP_HEAD)).some(({ 0: head, index }) => {
    const tokens = tokensOf(text.slice(index + head.length));
    let depth = 1;
    const closing = tokens.findIndex(
      (token) => (depth += token === "(" ? 1 : token === ")" ? -1 : 0) === 0,
    );
    return closing === tokens.length - 1;
  });
}

/** Whether the text ends among the names that a break clause lists, as in `if break found, lo`. */
export const endsInClauseNames = (before: string): boolean => IN_NAMES.test(bareCode(before));

/** Whether the text ends in the binding after a clause's `as`, or at the name of a loop object. */
export function endsInDeclaration(text: string): boolean {
  const before = bareCode(text);
  const binding = Array.from(before.matchAll(BEFORE_BINDING)).at(-1);
  if (binding && endsInBinding(before.slice(binding.index + binding[0].length))) return true;
  const parenthesis = before.search(AFTER_PARENTHESIS);
  return parenthesis >= 0 && endsLoopHead(before.slice(0, parenthesis + 1));
}
