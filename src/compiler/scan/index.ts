// What can be told without a parser. A false alarm only costs a parse, so any doubt means yes.
import { hasSuspectStatement } from "./statements";
import { Tokens, type Language } from "./tokens";

// These search the raw text, comments and all.
const LOOP = /(?:for|while)\s*(?:[(/]|await\b)(?<!\.for\()/;
const CONTINUE_TRY = /continue[^\S\n]*(?:try\b|\/)/;
/** Outside a loop these can only be mistakes, which we explain. */
const STRAYS = [
  // A loop whose head is damaged, and not a property or a word in a string.
  /(?:for|while)\b(?!:)(?<!(?:\.|["'`].{0,300}?\w )\w+)/,
  /(?:break|continue)\b(?<!["'-]\w+)[ \t]*[^\n\r;} \t]/,
  /break\b(?:\s*[{)]|(?<=(?:\b(?:if|not?|elif|except)|[(!]|\*\/|\bif\s*\/\/.*\n)\s*break))/,
  /nobreak|(?:do|else)\s*(?:\/|as\b)/,
  /empty(?<!\.empty)\b(?:\s*\{|[ \t]*\/|(?<=\bif\s+empty))/,
];
/** Most strays are words in a comment. To misjudge one would cost a message, and never valid code. */
const NOT_IN_COMMENT = /(?<!(?:\s\/\/|\n[ \t]*\* |\/\*\* )(?:(?!;|\*\/).){0,300}?)/;

const anyOf = (patterns: RegExp[]): string => patterns.map(({ source }) => source).join("|");

/** One pass for all, since each would take about as long. */
const HINTS = new RegExp(
  `\\b(?:(${LOOP.source})|${CONTINUE_TRY.source}|(?:${anyOf(STRAYS)})${NOT_IN_COMMENT.source})`,
  "g",
);

const languageOf = (fileName: string): Language =>
  /\.[cm]?ts$/i.test(fileName) ? "ts" : /\.tsx$/i.test(fileName) ? "tsx" : "other";

/** Reads the loops alone, which are a small part of most files. Those in comments count too. */
function hasHint(code: string, language: Language): boolean {
  // Inner loops are read again with each outer one. Past this, reading the file once is cheaper.
  let allowance = code.length;
  HINTS.lastIndex = 0;
  for (let hint; (hint = HINTS.exec(code));) {
    const tokens = new Tokens(code, hint.index, language);
    const isLoop = hint[1] !== undefined;
    if (!isLoop || hasSuspectStatement(tokens, "loop")) return true;
    allowance -= tokens.end - hint.index;
    if (allowance < 0) return true;
  }
  return false;
}

/** An adapter asks before it loads the stages, and they ask again. */
let lastSuspect: { code: string; fileName: string } | undefined;

/**
 * False only for a file that has neither new syntax nor a mistake that we explain.
 * Without the file's name, TypeScript's `<T>` may be JSX, and is a doubt.
 */
export function mayHaveNewSyntax(code: string, fileName: string = ""): boolean {
  const language = languageOf(fileName);
  if (fileName === lastSuspect?.fileName && code === lastSuspect.code) return true;
  if (!hasHint(code, language)) return false;
  if (!hasSuspectStatement(new Tokens(code, 0, language), "file")) return false;
  lastSuspect = { code, fileName };
  return true;
}

/** `empty` at the end of a line and then `{`, or `empty` before a comment that may hide that. */
const DOUBTFUL_EMPTY = /\bempty(?:[^\S\n\r\u2028\u2029]*[\n\r\u2028\u2029]\s*\{|\s*\/[/*])/;

/** The one mistake of ours that other parsers accept. */
export const mayHaveDoubtfulEmpty = (code: string): boolean => DOUBTFUL_EMPTY.test(code);
