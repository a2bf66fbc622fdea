// Looks among a file's tokens for one that plain code does not account for.
import { END, type Tokens } from "./tokens";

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

/** The whole file, or the loop that the tokens start with and the place of its first clause. */
type Extent = "file" | "loop";

/** It bounds the memory, and the search for a label. */
const MAX_DEPTH = 200;

// These look ahead from the end of a word.
const HEAD = /\s*(?:await\s*)?\(/y;
const AS_KEY = /\??:/y;
const BLOCK = /\s*\{/y;
const COMMENT = /\s*\//y;
const COMMENT_ON_LINE = /[ \t]*\//y;
const NAME = /[^\S\n\r]*[\w$\\\x80-\uffff]/y;
const NAME_OR_BRACKET = /[^\S\n\r]*[\w$\\([{/\x80-\uffff]/y;
const JUMP_END = /[ \t]*(?:[;}\n\r:]|\/\/|$)/y;
const JUMP_LABEL = /[ \t]+(?!try\b|with\b)([\w$]+)[ \t]*(?:[;}\n\r]|\/\/)/y;

// These look back from the end of a token.
const AFTER_STATEMENT = /(?<=[;}])/y;
const BEFORE_STATEMENT = /(?<=^|[;{}):,]|\belse|\bdo)/y;
const BEFORE_LOOP_OBJECT = /(?<=;|\belse|\bdo)/y;
const BEFORE_BLOCK = /(?<=[;{:]|\b(?:else|do|try|catch|finally))/y;
/** Bounded, since each jump may read it again. */
const LABEL = /(?<=(?:^|[;{}:)\n])\s{0,200}([\w$]{1,100}) ?:)/y;
const LONE_WORD =
  /(?<=[;})/\n\r\u2028\u2029]\s*[\w$\x80-\uffff]+)(?<!\b(?:as|catch|const|do|else|export|finally|import|let|return|satisfies|throw|try|var|yield))/y;

const isLoop = (keyword: string | undefined): boolean => keyword === "for" || keyword === "while";

function enter(outer: Level | undefined, closer: string, before: number, keyword?: string): Level {
  const depth = outer ? outer.depth + 1 : 0;
  return { outer, depth, closer, keyword, before, hasLoop: false, openIfs: 0 };
}

/** Its methods return whether the current token is suspect. */
class Search {
  private level = enter(undefined, END, 0);
  /** The head that was closed last. */
  private head = this.level;
  private pairsAtTop = 0;
  /** After the block of a loop that is read alone, a clause would show itself by the next bracket. */
  private isPastBlock = false;

  constructor(
    private readonly tokens: Tokens,
    private readonly extent: Extent,
  ) {}

  run(): boolean {
    const { tokens } = this;
    for (;;) {
      const token = tokens.next();
      if (!this.level.outer && (token === END || token === "}" || token === ")")) {
        // A loop that is read alone ends with the block around it, unless it is unfinished.
        const isOver = this.isPastBlock || tokens.matches(AFTER_STATEMENT, tokens.previousEnd());
        return token !== END && (this.extent === "file" || !isOver);
      }
      if (this.read(token) || this.level.depth > MAX_DEPTH) return true;
      if (this.isPastBlock && this.level.outer) return false;
    }
  }

  private read(token: string): boolean {
    switch (token) {
      case "(":
      case "${":
        this.level = enter(this.level, token === "(" ? ")" : "}", 0);
        return false;
      case "{":
        return this.openBrace();
      case ")":
      case "}":
        return this.close(token);
      case "if":
      case "for":
      case "while":
      case "with":
      case "switch":
      case "catch":
        return this.openHead(token);
      case "else":
        return this.readElse();
      case "break":
      case "continue":
        return this.readJump();
      case "as":
        return this.readAs();
      case "empty":
      case "nobreak":
        return this.readEmpty();
      case "except":
        return this.level.hasLoop;
      default: // A doubt, or the end with a bracket still open.
        return true;
    }
  }

  private isBefore(pattern: RegExp): boolean {
    return this.tokens.matches(pattern, this.tokens.end);
  }

  private mayStartStatement(): boolean {
    const before = this.tokens.previousEnd();
    return this.tokens.matches(BEFORE_STATEMENT, before) || !this.tokens.isOnLineOf(before);
  }

  private openBrace(): boolean {
    const { tokens, level, head } = this;
    const before = tokens.previousEnd();
    this.level =
      before === tokens.headEnd
        ? enter(level, "}", head.before, head.keyword)
        : enter(level, "}", before);
    // A misspelt clause.
    return level.hasLoop && tokens.matches(LONE_WORD, before);
  }

  private close(bracket: string): boolean {
    const { level } = this;
    if (bracket !== level.closer || !level.outer) return true;
    if (this.extent === "loop" && level.depth === 1 && ++this.pairsAtTop === 2)
      this.isPastBlock = bracket === "}" && level.keyword !== undefined;
    if (bracket === ")" && level.keyword) {
      this.head = level;
      this.tokens.headEnd = this.tokens.end;
    }
    this.level = level.outer;
    return false;
  }

  private openHead(keyword: string): boolean {
    const { tokens, level, head } = this;
    if (!this.isBefore(HEAD)) {
      const needsNoHead = keyword === "catch" || (keyword === "with" && this.isBefore(BLOCK));
      return !needsNoHead && !this.isBefore(AS_KEY);
    }
    const before = tokens.previousEnd();
    if (keyword === "if") level.openIfs++;
    if (isLoop(keyword)) {
      // In `if (a) for (…) {} else {}` the `else` stays with the `if`.
      const isBody = before === tokens.headEnd && (head.keyword === "if" || isLoop(head.keyword));
      if (!isBody) level.openIfs = 0;
      level.hasLoop = true;
    }
    tokens.end = HEAD.lastIndex;
    this.level = enter(level, ")", before, keyword);
    // A property, or a statement after `1.`.
    return tokens.code.charAt(before - 1) === ".";
  }

  private readElse(): boolean {
    if (this.level.openIfs === 0) return this.level.hasLoop || !this.isBefore(AS_KEY);
    this.level.openIfs--;
    return false;
  }

  private readJump(): boolean {
    // As in `if (!break)` and `except break`.
    if (this.level.closer === ")" || !this.mayStartStatement()) return true;
    if (this.isBefore(JUMP_END)) return false;
    JUMP_LABEL.lastIndex = this.tokens.end;
    const label = JUMP_LABEL.exec(this.tokens.code)?.[1];
    return label === undefined || !this.isInsideLabel(label);
  }

  /** Whether a block around this one, with no function in between, is sure to have that label. */
  private isInsideLabel(name: string): boolean {
    for (let { level } = this; level.outer && level.closer === "}"; level = level.outer) {
      LABEL.lastIndex = level.before;
      if (LABEL.exec(this.tokens.code)?.[1] === name) return true;
      if (!level.keyword && !this.tokens.matches(BEFORE_BLOCK, level.before)) break;
    }
    return false;
  }

  private readAs(): boolean {
    const { tokens } = this;
    const before = tokens.previousEnd();
    const startsStatement = before === tokens.headEnd || tokens.matches(BEFORE_LOOP_OBJECT, before);
    return startsStatement && this.isBefore(NAME_OR_BRACKET);
  }

  private readEmpty(): boolean {
    if (this.isBefore(BLOCK) || (this.level.hasLoop && this.isBefore(NAME))) return true;
    return (
      this.isBefore(this.level.hasLoop ? COMMENT : COMMENT_ON_LINE) && this.mayStartStatement()
    );
  }
}

export const hasSuspectStatement = (tokens: Tokens, extent: Extent): boolean =>
  new Search(tokens, extent).run();
