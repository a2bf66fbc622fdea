import type * as t from "@babel/types";

/**
 * False only when control plainly cannot pass the end of the statements. A jump emitted after
 * them would be dead code, which type checkers and linters report.
 */
export function canComplete(statements: t.Statement[]): boolean {
  return statements.every(completes);
}

function completes(statement: t.Statement): boolean {
  switch (statement.type) {
    case "ReturnStatement":
    case "ThrowStatement":
    case "BreakStatement":
    case "ContinueStatement":
      return false;
    case "BlockStatement":
      return canComplete(statement.body);
    case "IfStatement":
      return (
        !statement.alternate || completes(statement.consequent) || completes(statement.alternate)
      );
    case "TryStatement": {
      const { block, handler, finalizer } = statement;
      return (
        (completes(block) || (!!handler && completes(handler.body))) &&
        (!finalizer || completes(finalizer))
      );
    }
    default:
      return true;
  }
}

export function isEndless(loop: t.Loop): boolean {
  if (loop.type === "ForInStatement" || loop.type === "ForOfStatement") return false;
  return !loop.test || (loop.test.type === "BooleanLiteral" && loop.test.value);
}
