import type * as t from "@babel/types";
import type { ParseError } from "../errors";
import {
  loopObjectsOf,
  type Jump,
  type Loop,
  type LoopWithClauses,
  type Statement,
} from "../syntax";
import { atElseOnlyLoopsTake, parseClauses } from "./clauses";
import type { Findings, Parser } from "./grammar";
import { isHeadParsed, type HostParserClass, type ParserOptions } from "./host";
import { parseJump } from "./jumps";
import { parseLoopObject, rejectLoopObjectOnDoWhile } from "./loop-object";
import {
  explainStrayWord,
  rejectClauseAfterDoubtfulEmpty,
  rejectClauseAsIf,
  rejectPatternAfterAs,
  rejectStrayElse,
} from "./near-misses";
import { atWord } from "./tokens";

export type ParserClass = new (options: ParserOptions, input: string, plugins: unknown) => Parser;

interface OpenLoop {
  node: Loop;
  keyword: "for" | "while" | "do";
}

/** Fields are restored in `finally`, because TypeScript and Flow backtrack by throwing. */
export function extendParser(Base: HostParserClass): ParserClass {
  return class LoopClausesParser extends Base implements Parser {
    findings: Findings = { constructs: new Set(), openJumps: new Set(), doubtfulEmpty: new Set() };
    ifAwaitsElse = false;
    afterLoop = -1;
    afterHead = -1;
    clauseDepth = 0;
    /** The loop whose body has not begun yet. */
    private openLoop: OpenLoop | undefined;
    /** The statement just parsed, if it is a doubtful `empty`. */
    private doubtfulEmpty: Statement | undefined;
    private readonly topLevelLoopObjects: string[] = [];

    fail(error: ParseError): never {
      this.findings.constructs.add(error.pos);
      this.findings.firstError ??= error;
      throw error;
    }

    recover(error: ParseError): void {
      if (!this.options.errorRecovery) this.fail(error);
      this.findings.constructs.add(error.pos);
      this.state.errors.push(error);
    }

    override parseForStatement(node: Loop): Statement {
      return this.parseLoop({ node, keyword: "for" }, () => super.parseForStatement(node));
    }

    override parseWhileStatement(node: Loop): Statement {
      return this.parseLoop({ node, keyword: "while" }, () => super.parseWhileStatement(node));
    }

    override parseDoWhileStatement(node: Loop): Statement {
      return this.parseLoop({ node, keyword: "do" }, () => super.parseDoWhileStatement(node));
    }

    private parseLoop(loop: OpenLoop, parseBareLoop: () => Statement): Statement {
      const node = this.startNode<LoopWithClauses>();
      const { openLoop, ifAwaitsElse } = this;
      this.openLoop = loop;
      // A do-while's body is followed by `while`, so no `if` outside can take an `else` from it.
      if (loop.keyword === "do") this.ifAwaitsElse = false;
      try {
        node.loop = parseBareLoop() as Loop;
      } finally {
        this.openLoop = openLoop;
        this.ifAwaitsElse = ifAwaitsElse;
      }
      if (loop.keyword === "do") rejectLoopObjectOnDoWhile(this);
      this.clauseDepth++;
      try {
        node.clauses = parseClauses(this);
      } finally {
        this.clauseDepth--;
      }
      return node.clauses.length > 0 ? this.finishNode(node, "LoopWithClauses") : node.loop;
    }

    override parseStatement(): Statement {
      const loop = this.openLoop;
      if (loop && isHeadParsed(loop.node, loop.keyword)) {
        this.openLoop = undefined;
        if (loop.keyword === "do") rejectLoopObjectOnDoWhile(this);
        const loopObject = parseLoopObject(this);
        if (loopObject) loop.node.loopObject = loopObject;
      }
      rejectPatternAfterAs(this);
      return super.parseStatement();
    }

    override parseIfStatement(node: t.IfStatement): Statement {
      rejectClauseAsIf(this);
      this.next();
      node.test = this.parseHeaderExpression();
      const { ifAwaitsElse } = this;
      this.ifAwaitsElse = true;
      try {
        node.consequent = this.parseStatementOrSloppyAnnexBFunctionDeclaration() as t.Statement;
      } finally {
        this.ifAwaitsElse = ifAwaitsElse;
      }
      node.alternate = null;
      if (atWord(this, "else") && !atElseOnlyLoopsTake(this)) {
        this.next();
        node.alternate = this.parseStatementOrSloppyAnnexBFunctionDeclaration() as t.Statement;
      }
      return this.finishNode(node, "IfStatement");
    }

    override parseBreakContinueStatement(node: Jump, isBreak: boolean): Statement {
      return parseJump(this, node, isBreak);
    }

    override parseExpressionStatement(
      node: t.ExpressionStatement,
      expression: t.Expression,
      ...rest: unknown[]
    ): Statement {
      const error = expression.type === "Identifier" && explainStrayWord(this, expression);
      if (!error) return super.parseExpressionStatement(node, expression, ...rest);
      this.recover(error);
      node.expression = expression;
      return this.finishNode(node, "ExpressionStatement");
    }

    override parseStatementListItem(): Statement {
      return this.parseListItem(() => super.parseStatementListItem());
    }

    override parseModuleItem(): Statement {
      const item = this.parseListItem(() => super.parseModuleItem());
      // The host does not know that loop objects are declarations, and would refuse to export one.
      for (const { id } of loopObjectsOf(item)) this.topLevelLoopObjects.push(id.name);
      for (const name of this.topLevelLoopObjects) this.scope.undefinedExports.delete(name);
      return item;
    }

    private parseListItem(parseItem: () => Statement): Statement {
      rejectStrayElse(this);
      const { ifAwaitsElse, doubtfulEmpty } = this;
      this.ifAwaitsElse = false;
      this.doubtfulEmpty = undefined;
      try {
        const item = parseItem();
        if (doubtfulEmpty) rejectClauseAfterDoubtfulEmpty(this, doubtfulEmpty);
        if (this.findings.doubtfulEmpty.has(item.start ?? 0)) this.doubtfulEmpty = item;
        return item;
      } finally {
        this.ifAwaitsElse = ifAwaitsElse;
      }
    }
  };
}
