// Looking at tokens by their text, which unlike their types is the same in every Babel.
import type * as t from "@babel/types";
import type { HostParser } from "./host";

const LINE_BREAK = /[\n\r\u2028\u2029]/;

/** The current token, as a node to report an error at. */
export function here(parser: HostParser): t.Noop {
  return parser.startNode<t.Noop>();
}

/** The `start` of a node that began here; unlike `state.start` it counts the `startIndex` option. */
export function nodeStart(parser: HostParser): number {
  return here(parser).start ?? 0;
}

export function atWord(parser: HostParser, word: string): boolean {
  return parser.state.value === word && parser.isUnparsedContextual(parser.state.start, word);
}

export function atChar(parser: HostParser, char: string): boolean {
  return parser.input[parser.state.start] === char;
}

export function atEnd(parser: HostParser): boolean {
  return parser.state.start >= parser.input.length;
}

export function atStatementEnd(parser: HostParser): boolean {
  return atChar(parser, ";") || parser.canInsertSemicolon();
}

/** Whether these words, or single punctuation marks, come next, starting with the current token. */
export function atSequence(parser: HostParser, ...tokens: string[]): boolean {
  let offset = parser.state.start;
  for (const token of tokens) {
    const matches =
      token.length === 1
        ? parser.input[offset] === token
        : parser.isUnparsedContextual(offset, token);
    if (!matches) return false;
    offset = parser.nextTokenStartSince(offset + token.length);
  }
  return true;
}

/** Where the token after the one that ends at `end` starts, if that is on the same line. */
export function nextOnLine(parser: HostParser, end: number = parser.state.end): number | undefined {
  const next = parser.nextTokenStartSince(end);
  return LINE_BREAK.test(parser.input.slice(end, next)) ? undefined : next;
}

/** True for keywords too, except `in` and `instanceof`. */
export function startsWord(parser: HostParser, offset: number): boolean {
  const codePoint = parser.input.codePointAt(offset);
  return codePoint !== undefined && parser.chStartsBindingIdentifier(codePoint, offset);
}

/** Whether `as` and a name stand at `offset`, where plain code could only mean a variable `as`. */
export function startsAsName(parser: HostParser, offset: number): boolean {
  if (!parser.isUnparsedContextual(offset, "as")) return false;
  const name = nextOnLine(parser, offset + "as".length);
  if (name === undefined || !startsWord(parser, name)) return false;
  const isCast =
    parser.isUnparsedContextual(name, "as") ||
    (parser.hasPlugin("typescript") && parser.isUnparsedContextual(name, "satisfies"));
  return !isCast;
}

/** Where the brackets that open at `offset` end. Gives up at a string, comment, regular expression or JSX. */
function endOfBrackets({ input }: HostParser, offset: number): number | undefined {
  for (let depth = 0; offset < input.length; offset++) {
    const char = input.charAt(offset);
    if ("([{".includes(char)) depth++;
    else if (depth === 0 || "\"'`/<>".includes(char)) return undefined;
    else if (")]}".includes(char) && --depth === 0) return offset + 1;
  }
  return undefined;
}

/** As in `as [a, b] {` or `as (a): T {`. Plain code may have `as[i]`, but with neither `{` nor `:` next on its line. */
export function startsAsPattern(parser: HostParser, offset: number): boolean {
  if (!parser.isUnparsedContextual(offset, "as")) return false;
  const start = nextOnLine(parser, offset + "as".length);
  const end = start && endOfBrackets(parser, start);
  const next = end && nextOnLine(parser, end);
  return next !== undefined && /[{:]/.test(parser.input.charAt(next));
}
