// Looks among a file's tokens for one that plain code does not account for.
import { DOUBT, END, type Tokens } from "./tokens";

/** What stands between one pair of brackets, not counting the pairs inside it. */
interface Level {
  outer: Level | undefined;
  depth: number;
  closer: string;
  /** For the head of a statement, and the block after it: the statement's keyword. */
  keyword: string | undefined;
  /** The end of the token before the bracket, or before that keyword. */
  before: number;
  hasLoop: boolean;
  /** How many `if` statements could take an `else` here. Those before a loop are over. */
  openIfs: number;
}

/** It bounds the memory, and the search for a label. */
const MAX_DEPTH = 200;

// These look ahead from the end of a word.
const HEAD = /\s*(?:await\s*)?\(/y;
const AS_KEY = /\??:/y;
const BLOCK = /\s*\{/y;
const COMMENT = /[ \t]*\//y;
const NAME_OR_COMMENT = /[^\S\n\r]*[\w$\\\x80-\uffff]|\s*\//y;
const NAME_OR_BLOCK = /[^\S\n\r]*[\w$\\{/\x80-\uffff]/y;
const JUMP_END = /[ \t]*(?:[;}\n\r:]|\/\/|$)/y;
const JUMP_LABEL = /[ \t]+([\w$]+)[ \t]*(?:[;}\n\r]|\/\/)/y;

// These look back from the end of a token.
const BEFORE_STATEMENT = /(?<=^|[;{}):]|\belse|\bdo)/y;
const BEFORE_LOOP_OBJECT = /(?<=;|\belse|\bdo)/y;
const BEFORE_BLOCK = /(?<=[;{:]|\b(?:else|do|try|catch|finally))/y;
const LABEL = /(?<=(?:^|[;{}:)\n])\s*([\w$]+)\s*:)/y;
const LONE_WORD =
  /(?<=[;})/\n\r\u2028\u2029]\s*[\w$\x80-\uffff]+)(?<!\b(?:as|catch|const|do|else|export|finally|import|let|return|satisfies|throw|try|var|yield))/y;

const isLoop = (keyword: string | undefined): boolean => keyword === "for" || keyword === "while";

function enter(outer: Level | undefined, closer: string, before: number, keyword?: string): Level {
  const depth = outer ? outer.depth + 1 : 0;
  return { outer, depth, closer, keyword, before, hasLoop: false, openIfs: 0 };
}

/** Whether a block around this one, with no function in between, is sure to have that label. */
function isInsideLabel(tokens: Tokens, innermost: Level, name: string): boolean {
  for (let level = innermost; level.outer && level.closer === "}"; level = level.outer) {
    LABEL.lastIndex = level.before;
    if (LABEL.exec(tokens.code)?.[1] === name) return true;
    if (!level.keyword && !tokens.matches(BEFORE_BLOCK, level.before)) break;
  }
  return false;
}

function mayStartStatement(tokens: Tokens): boolean {
  const before = tokens.previousEnd();
  return tokens.matches(BEFORE_STATEMENT, before) || !tokens.isOnLineOf(before);
}

function isPlainJump(tokens: Tokens, level: Level): boolean {
  // As in `if (!break)` and `except break`.
  if (level.closer === ")" || !mayStartStatement(tokens)) return false;
  if (tokens.matches(JUMP_END, tokens.end)) return true;
  JUMP_LABEL.lastIndex = tokens.end;
  const label = JUMP_LABEL.exec(tokens.code)?.[1];
  return label !== undefined && isInsideLabel(tokens, level, label);
}

/** Reads the whole file, or the loop that the tokens start with and the place of its first clause. */
export function hasSuspectStatement(tokens: Tokens, extent: "file" | "loop"): boolean {
  let level = enter(undefined, END, 0);
  let pairsAtTop = 0;
  /** After its block, a loop's clause would show itself by the next bracket. */
  let isPastBlock = false;
  /** The head that was closed last. */
  let head = level;
  for (;;) {
    const token = tokens.next();
    switch (token) {
      case "(":
        level = enter(level, ")", 0);
        break;
      case "${":
        level = enter(level, "}", 0);
        break;
      case "{": {
        const before = tokens.previousEnd();
        // A misspelt clause.
        if (level.hasLoop && tokens.matches(LONE_WORD, before)) return true;
        level =
          before === tokens.headEnd
            ? enter(level, "}", head.before, head.keyword)
            : enter(level, "}", before);
        break;
      }
      case ")":
      case "}":
      case END:
        if (!level.outer) {
          if (token === END) return false;
          // A loop that is read alone ends with the block around it, unless it lacks a body.
          return extent === "file" || tokens.previousEnd() === tokens.headEnd;
        }
        if (token !== level.closer) return true;
        if (extent === "loop" && level.depth === 1 && ++pairsAtTop === 2)
          isPastBlock = token === "}" && level.keyword !== undefined;
        if (token === ")" && level.keyword) {
          head = level;
          tokens.headEnd = tokens.end;
        }
        level = level.outer;
        break;
      case "if":
      case "for":
      case "while":
      case "with":
      case "switch":
      case "catch": {
        if (!tokens.matches(HEAD, tokens.end)) {
          const isPlain =
            token === "catch" ||
            tokens.matches(AS_KEY, tokens.end) ||
            (token === "with" && tokens.matches(BLOCK, tokens.end));
          if (isPlain) break;
          return true;
        }
        const before = tokens.previousEnd();
        // A property, or a statement after `1.`.
        if (tokens.code.charAt(before - 1) === ".") return true;
        if (token === "if") level.openIfs++;
        if (isLoop(token)) {
          const isBody =
            before === tokens.headEnd && (head.keyword === "if" || isLoop(head.keyword));
          if (!isBody) level.openIfs = 0;
          level.hasLoop = true;
        }
        tokens.end = HEAD.lastIndex;
        level = enter(level, ")", before, token);
        break;
      }
      case "else":
        if (level.openIfs > 0) level.openIfs--;
        else if (level.hasLoop || !tokens.matches(AS_KEY, tokens.end)) return true;
        break;
      case "break":
      case "continue":
        if (!isPlainJump(tokens, level)) return true;
        break;
      case "as": {
        const before = tokens.previousEnd();
        const startsStatement =
          before === tokens.headEnd || tokens.matches(BEFORE_LOOP_OBJECT, before);
        if (startsStatement && tokens.matches(NAME_OR_BLOCK, tokens.end)) return true;
        break;
      }
      case "empty":
      case "nobreak":
        if (tokens.matches(BLOCK, tokens.end)) return true;
        if (
          tokens.matches(level.hasLoop ? NAME_OR_COMMENT : COMMENT, tokens.end) &&
          mayStartStatement(tokens)
        )
          return true;
        break;
      case "except":
        if (level.hasLoop) return true;
        break;
      case DOUBT:
        return true;
    }
    if (level.depth > MAX_DEPTH) return true;
    if (isPastBlock && level.outer) return false;
  }
}
