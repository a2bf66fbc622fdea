// The brackets and keywords of a file, without its comments, strings, regular expressions and JSX.
// Regular expressions do the walking, because they are machine code even in a process that has
// just started. None of them repeats a group, which would take memory for each turn.

/** In place of a token, where only a parser could go on. */
const DOUBT = "doubt";
export const END = "end";

const NEXT =
  /[(){}"'`/<\\]|-->|\b(?:as|break|catch|continue|else|empty|except|for|if|nobreak|switch|while|with)\b/g;
const LINE_END = /[\n\r\u2028\u2029]/g;
const IN_DOUBLE_QUOTES = /["\\\n\r]/g;
const IN_SINGLE_QUOTES = /['\\\n\r]/g;
const IN_TEMPLATE = /[`\\]|\$\{/g;
const IN_PATTERN = /[/[\\\n\r\u2028\u2029]/g;
const IN_CHARACTER_CLASS = /[\]\\\n\r\u2028\u2029]/g;
const IN_JSX_TAG = /[^\s\w$.:=-]/g;
const IN_JSX_TEXT = /[<>{}]/g;

// These look back from the end of a token.
const BEFORE_OPERAND = /(?<=[(,=:[&|?;{]|=>|(?:^|[\s;{}):])(return|case|default))/y;
const AFTER_OPERAND =
  /(?<=[\w$)\]"'`])(?<!\b(?:await|case|default|delete|do|else|extends|in|instanceof|new|of|return|throw|typeof|void|yield))/y;
const INSIDE_NAME = /(?<=[$#.]|[^\0-\x7f\s])/y;

const NO_SLASH_ON_LINE = /[^/\n]*(?:\n|$)/y;
const TYPE_PARAMETER_LIST = /\s*\w+,/y;
/** In TSX this starts a type parameter. Elsewhere it may be a tag with an attribute named `extends`. */
const CONSTRAINED_TYPE = /\s*\w+ extends [\w{]/y;
const TAG_NAME = /[\w$.:-]*/y;
const CLOSING_TAG = /\/[\s\w$.:-]*>/y;
const LINE_BREAK = /[\n\r\u2028\u2029]/;
const SPACE = /\s/;

const isLowerCase = (char: number): boolean => char >= 97 && char <= 122;

/** What a `<` can start: only types, types or JSX by TypeScript's rules, or either by any rules. */
export type Language = "ts" | "tsx" | "other";

/** JSX that is still open. */
interface Markup {
  /** Of the outermost element. */
  name: string;
  depth: number;
  inTag: boolean;
}

export class Tokens {
  /** Where the current token starts and ends. */
  start: number;
  end: number;
  /** The end of the last `)` that closed the head of a statement, and so comes before an operand. */
  headEnd = -1;
  private commentEnd = -1;
  private beforeComment = 0;
  /** For each open `{`, what goes on after its `}`. */
  private readonly braces: ("code" | "template" | Markup)[] = [];
  private resumes: "code" | "template" | Markup = "code";

  constructor(
    readonly code: string,
    private readonly from: number,
    private readonly language: Language,
  ) {
    this.start = this.end = from;
    if (from === 0 && /^\ufeff?#!/.test(code)) this.skipTo(LINE_END);
  }

  /** Whether a sticky pattern matches there. */
  matches(pattern: RegExp, offset: number): boolean {
    pattern.lastIndex = offset;
    return pattern.test(this.code);
  }

  /** The end of whatever stands before the current token, but for space and comments. */
  previousEnd(start: number = this.start): number {
    for (let offset = start; offset > this.from; offset--) {
      if (offset === this.commentEnd) return this.beforeComment;
      const char = this.code.charCodeAt(offset - 1);
      if (char > 32 && (char < 128 || !SPACE.test(this.code.charAt(offset - 1)))) return offset;
    }
    return 0;
  }

  /** The next bracket or keyword. In JSX, as in a template, `${` opens an expression. */
  next(): string {
    const { code, resumes } = this;
    let token: string | undefined;
    if (resumes !== "code") {
      this.resumes = "code";
      token = resumes === "template" ? this.skipTemplate() : this.skipMarkup(resumes);
    }
    while (token === undefined) {
      NEXT.lastIndex = this.end;
      const isFound = NEXT.test(code);
      this.end = isFound ? NEXT.lastIndex : code.length;
      if (!isFound) return END;
      this.start = this.end - 1;
      token = this.read(code.charAt(this.start));
    }
    return token;
  }

  /** Nothing for what is passed over. */
  private read(lastChar: string): string | undefined {
    switch (lastChar) {
      case "(":
      case ")":
        return lastChar;
      case "{":
        return this.open("code");
      case "}":
        this.resumes = this.braces.pop() ?? "code";
        return lastChar;
      case '"':
        return this.skipTo(IN_DOUBLE_QUOTES) === lastChar ? undefined : DOUBT;
      case "'":
        return this.skipTo(IN_SINGLE_QUOTES) === lastChar ? undefined : DOUBT;
      case "`":
        return this.skipTemplate();
      case "/":
        return this.skipComment() ? undefined : this.readSlash();
      case "<":
        return this.readAngle();
      case ">": // An HTML comment.
      case "\\": // An escape in a name.
        return DOUBT;
      default:
        while (isLowerCase(this.code.charCodeAt(this.start - 1))) this.start--;
        return this.matches(INSIDE_NAME, this.start)
          ? undefined
          : this.code.slice(this.start, this.end);
    }
  }

  private open(resumes: "code" | "template" | Markup): string {
    this.braces.push(resumes);
    return resumes === "code" ? "{" : "${";
  }

  /** Moves past the next match that is not escaped, and returns its last character. */
  private skipTo(stops: RegExp): string | undefined {
    const { code } = this;
    for (stops.lastIndex = this.end; stops.test(code);) {
      const char = code.charAt(stops.lastIndex - 1);
      if (char !== "\\") {
        this.end = stops.lastIndex;
        return char;
      }
      stops.lastIndex += code.startsWith("\r\n", stops.lastIndex) ? 2 : 1;
    }
    this.end = code.length;
    return undefined;
  }

  private skipTemplate(): string | undefined {
    const stop = this.skipTo(IN_TEMPLATE);
    return stop === "`" ? undefined : stop === "{" ? this.open("template") : DOUBT;
  }

  /** After a `/`. */
  private skipComment(): boolean {
    const second = this.code.charAt(this.end);
    const close = second === "*" ? this.code.indexOf("*/", this.end + 1) : -1;
    if (second !== "/" && close < 0) return false;
    this.beforeComment = this.previousEnd();
    if (close < 0) this.skipTo(LINE_END);
    else this.end = close + 2;
    this.commentEnd = this.end;
    return true;
  }

  /** Whether an operand starts at the current token. Nothing if that takes a parser. */
  private startsOperand(): boolean | undefined {
    let before = this.previousEnd();
    // Whether it negates or asserts, a `!` changes nothing here.
    while (this.code.charAt(before - 1) === "!") before = this.previousEnd(before - 1);
    if (before === 0 || before === this.headEnd) return true;
    // A line break may have ended a statement.
    if (this.matches(AFTER_OPERAND, before)) return this.isOnLineOf(before) ? false : undefined;
    BEFORE_OPERAND.lastIndex = before;
    const match = BEFORE_OPERAND.exec(this.code);
    const keyword = match?.[1];
    const isProperty =
      keyword && this.code.charAt(this.previousEnd(before - keyword.length) - 1) === ".";
    return match && !isProperty ? true : undefined;
  }

  isOnLineOf(offset: number): boolean {
    return !LINE_BREAK.test(this.code.slice(offset, this.start));
  }

  private readSlash(): string | undefined {
    if (this.code.charAt(this.end) === "*") return DOUBT;
    const isPattern = this.startsOperand();
    if (!isPattern)
      return isPattern === false || this.matches(NO_SLASH_ON_LINE, this.end) ? undefined : DOUBT;
    let stop = this.skipTo(IN_PATTERN);
    while (stop === "[" && this.skipTo(IN_CHARACTER_CLASS) === "]") stop = this.skipTo(IN_PATTERN);
    return stop === "/" ? undefined : DOUBT;
  }

  private readAngle(): string | undefined {
    const { code, end } = this;
    if (code.startsWith("!--", end)) return DOUBT;
    if (this.language === "ts") return undefined;
    if (code.charAt(end) === "<" || code.charAt(end) === "=") {
      this.end++;
      return undefined;
    }
    const isTag = this.startsOperand();
    if (isTag === false || this.matches(TYPE_PARAMETER_LIST, end)) return undefined;
    if (this.matches(CONSTRAINED_TYPE, end)) return this.language === "tsx" ? undefined : DOUBT;
    return isTag ? this.skipMarkup({ name: this.tagNameAt(end), depth: 0, inTag: true }) : DOUBT;
  }

  private tagNameAt(offset: number): string {
    this.matches(TAG_NAME, offset);
    return this.code.slice(offset, TAG_NAME.lastIndex);
  }

  /** A type such as `<T>(x: T) => T` comes here too, and ends in doubt at a `>` or a `}`. */
  private skipMarkup(markup: Markup): string | undefined {
    while (markup.inTag || markup.depth > 0) {
      const stop = this.skipTo(markup.inTag ? IN_JSX_TAG : IN_JSX_TEXT);
      this.start = this.end - 1;
      if (stop === "{") return this.open(markup);
      const isRead = markup.inTag ? this.readInTag(stop, markup) : this.readInText(stop, markup);
      if (!isRead) return DOUBT;
    }
    return undefined;
  }

  private readInTag(stop: string | undefined, markup: Markup): boolean {
    if (stop === '"' || stop === "'") {
      this.end = this.code.indexOf(stop, this.end) + 1;
      return this.end > 0;
    }
    if (stop === ">") markup.depth++;
    else if (stop !== "/") return false;
    else if (this.code.charAt(this.end) === ">") this.end++;
    else return this.skipComment();
    markup.inTag = false;
    return true;
  }

  private readInText(stop: string | undefined, markup: Markup): boolean {
    if (stop !== "<") return false;
    if (this.matches(CLOSING_TAG, this.end)) {
      // What follows a cast such as `<T>x` is no text, though a comment in it may close a tag.
      if (--markup.depth === 0 && this.tagNameAt(this.end + 1) !== markup.name) return false;
      this.end = CLOSING_TAG.lastIndex;
    } else {
      markup.inTag = true;
    }
    return true;
  }
}
