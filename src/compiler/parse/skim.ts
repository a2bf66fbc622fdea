// Other tools read syntax that Babel does not. To find ours in such a file, this passes over
// whatever it cannot read. The tree has holes, so it can be searched but never lowered.
import type * as t from "@babel/types";
import { isParseError } from "../errors";
import type { Loop, Statement } from "../syntax";
import type { HostParserClass } from "./host";
import { atChar, atEnd, nextOnLine, startsWord } from "./tokens";

/** How often the whole text may be read in vain, in attempts that fail, before we get choosy. */
const PASSES_BEFORE_CHOOSY = 4;

/**
 * After this many, a failed attempt no longer goes back to its start, so that nested failures cannot
 * multiply the work. It is the last resort, because we lose count of the braces that the attempt opened.
 */
const PASSES_BEFORE_ONE_WAY = 16;

/** These start a statement that is, or may hold, a loop or a jump. Others hold them only in a body. */
const WORTH_TRYING = /^(?:\{|break|class|continue|do|else|for|function|if|switch|try|while|with)$/;

export function skimming(Base: HostParserClass): HostParserClass {
  return class SkimmingParser extends Base {
    override skims = true;
    /** Where a statement has failed, so that nested failures do not multiply. */
    private readonly unreadable = new Set<number>();
    /** The characters that failed attempts have read, and the furthest place that one got to. */
    private wasted = 0;
    private furthestFailure = 0;
    private readonly outermostContext = this.state.context[0];

    /** A closing tag that nothing opened takes the tokenizer's last context with it. */
    override next(): void {
      super.next();
      if (this.state.context.length === 0) this.state.context.push(this.outermostContext);
    }

    override parseModuleItem(): Statement {
      return this.parseOrSkip(() => super.parseModuleItem());
    }

    override parseStatementListItem(): Statement {
      return this.parseOrSkip(() => super.parseStatementListItem());
    }

    override parseStatement(): Statement {
      return this.parseBody(() => super.parseStatement());
    }

    override parseStatementOrSloppyAnnexBFunctionDeclaration(): Statement {
      return this.parseBody(() => super.parseStatementOrSloppyAnnexBFunctionDeclaration());
    }

    override parseHeaderExpression(): t.Expression {
      return this.attempt(() => super.parseHeaderExpression()) ?? this.skipParentheses();
    }

    override parseForStatement(node: Loop): Statement {
      const loop = this.attempt(() => super.parseForStatement(node));
      if (loop) return loop;
      Object.assign(node, { update: this.skipParentheses() });
      node.body = this.parseStatement() as t.Statement;
      return this.finishNode(node, "ForStatement");
    }

    private attempt<T>(parse: () => T): T | undefined {
      // A clone copies the list of errors, which grows with the file. So the list is set aside.
      const { errors, start } = this.state;
      this.state.errors = [];
      const state = this.state.clone();
      try {
        const result = parse();
        for (const error of this.state.errors) errors.push(error);
        return result;
      } catch (error) {
        if (!isParseError(error) || atEnd(this)) throw error;
        this.wasted += this.state.start - start;
        this.furthestFailure = Math.max(this.furthestFailure, this.state.start);
        if (!this.hasWasted(PASSES_BEFORE_ONE_WAY)) this.state = state;
        return undefined;
      } finally {
        this.state.errors = errors;
      }
    }

    /**
     * In a long list with a typo at its end, every item starts an expression that runs up to the typo.
     * Trying each would take quadratic time. So once much is wasted, expressions before a known
     * failure are passed over token by token.
     */
    private isChoosy(): boolean {
      return this.state.start < this.furthestFailure && this.hasWasted(PASSES_BEFORE_CHOOSY);
    }

    private hasWasted(passes: number): boolean {
      return this.wasted > passes * this.input.length;
    }

    private token(): string {
      return this.input.slice(this.state.start, this.state.end);
    }

    /** Where a body is missing, the `}` still closes its block. */
    private parseBody(parse: () => Statement): Statement {
      return atChar(this, "}")
        ? this.finishNode(this.startNode<t.EmptyStatement>(), "EmptyStatement")
        : this.parseOrSkip(parse);
    }

    private parseOrSkip(parse: () => Statement): Statement {
      const { start } = this.state;
      const isHopeless =
        this.unreadable.has(start) || (this.isChoosy() && !WORTH_TRYING.test(this.token()));
      const statement = isHopeless ? undefined : this.attempt(parse);
      if (statement) return statement;
      this.unreadable.add(start);
      const node = this.startNode<t.ExpressionStatement>();
      node.expression = this.skipToken();
      return this.finishNode(node, "ExpressionStatement");
    }

    /** Only the parser can tell where a regular expression, a template or JSX ends. */
    private skipToken(): t.Expression {
      const opensList = atChar(this, "(") || (atChar(this, "[") && this.isChoosy());
      const atom = opensList ? undefined : this.attempt(() => this.parseExprAtom());
      const endsOperand = atom !== undefined || atChar(this, ")") || atChar(this, "]");
      const skipped = atom ?? this.hole();
      if (endsOperand) this.skipAfterOperand();
      return skipped;
    }

    /** A statement that started at the `/` of `a.b++ / 2` would take it for a regular expression. */
    private skipAfterOperand(): void {
      for (;;) {
        const token = this.token();
        const name = token === "." || token === "?." ? nextOnLine(this) : undefined;
        if (name !== undefined && startsWord(this, name)) this.next();
        else if (!/^(?:\+\+|--|!)$/.test(token)) break;
        this.next();
      }
      if (atChar(this, "/")) this.next();
    }

    private hole(): t.Expression {
      const hole = this.startNode<t.NullLiteral>();
      this.next();
      return this.finishNode(hole, "NullLiteral");
    }

    /** Up to the end of the next pair. */
    private skipParentheses(): t.Expression {
      for (let depth = 0; ;) {
        const change = atChar(this, "(") ? 1 : atChar(this, ")") ? -1 : 0;
        depth += change;
        if (change < 0 && depth <= 0) return this.hole();
        const skipped = this.skipToken();
        if (atEnd(this)) return skipped;
      }
    }
  };
}
