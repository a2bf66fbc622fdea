// All that we know about the inside of Babel's parser is in this file.
import type * as t from "@babel/types";
import type { ParseError } from "../errors";
import type { Jump, Loop, Node, Statement } from "../syntax";

export interface ParserOptions {
  sourceType?: string;
  errorRecovery?: boolean;
  plugins?: unknown[];
  [option: string]: unknown;
}

export type ParsedFile = t.File & { errors?: ParseError[] | null };

/** The `parse` function of `@babel/parser`. */
export type StockParse = (code: string, options: ParserOptions) => ParsedFile;

export interface Host {
  parse: StockParse;
  version: string;
}

/** Token types are left out on purpose: their numbers differ between versions. */
interface State {
  value: unknown;
  start: number;
  end: number;
  labels: { name?: string }[];
  errors: ParseError[];
  /** Whether the tokenizer is in code, a JSX tag or JSX text, the innermost last. */
  context: unknown[];
  clone(): State;
}

export interface HostParser {
  input: string;
  state: State;
  options: ParserOptions;
  plugins: unknown;
  scope: { enter(flags: 0): void; exit(): void; undefinedExports: Map<string, unknown> };
  sawUnambiguousESM: boolean;
  ambiguousScriptDifferentAst: boolean;
  /** Ours: a statement may start anywhere, as at the `continue` of `cursor.continue(key)`. */
  skims?: boolean;

  parse(): ParsedFile;
  hasPlugin(name: string): boolean;
  next(): void;
  nextTokenStartSince(offset: number): number;
  isUnparsedContextual(offset: number, word: string): boolean;
  chStartsBindingIdentifier(codePoint: number, offset: number): boolean;
  canInsertSemicolon(): boolean;
  semicolon(): void;
  startNode<T extends Node>(): T;
  finishNode<T extends Node>(node: T, type: T["type"]): T;

  parseIdentifier(): t.Identifier;
  parseExpression(): t.Expression;
  parseExprAtom(): t.Expression;
  parseHeaderExpression(): t.Expression;
  parseVarId(declarator: t.VariableDeclarator, kind: "const"): void;
  parseBlock(): t.BlockStatement;
  parseModuleItem(): Statement;
  parseStatementListItem(): Statement;
  parseStatement(): Statement;
  parseStatementOrSloppyAnnexBFunctionDeclaration(): Statement;
  parseExpressionStatement(
    node: t.ExpressionStatement,
    expression: t.Expression,
    ...rest: unknown[]
  ): Statement;
  parseIfStatement(node: t.IfStatement): Statement;
  parseForStatement(node: Loop): Statement;
  parseWhileStatement(node: Loop): Statement;
  parseDoWhileStatement(node: Loop): Statement;
  parseBreakContinueStatement(node: Jump, isBreak: boolean): Statement;
  verifyBreakContinue(node: Jump, isBreak: boolean): void;
}

export type HostParserClass = new (
  options: ParserOptions,
  input: string,
  plugins: unknown,
) => HostParser;

/** A parser class with the syntax plugins of one dialect mixed in, and their options. */
export interface Dialect {
  Parser: HostParserClass;
  plugins: unknown;
}

const MEMBERS = [
  "input",
  "state",
  "options",
  "scope",
  "sawUnambiguousESM",
  "ambiguousScriptDifferentAst",
  "parse",
  "hasPlugin",
  "next",
  "nextTokenStartSince",
  "isUnparsedContextual",
  "chStartsBindingIdentifier",
  "canInsertSemicolon",
  "semicolon",
  "startNode",
  "finishNode",
  "parseIdentifier",
  "parseExpression",
  "parseExprAtom",
  "parseHeaderExpression",
  "parseVarId",
  "parseBlock",
  "parseModuleItem",
  "parseStatementListItem",
  "parseStatement",
  "parseStatementOrSloppyAnnexBFunctionDeclaration",
  "parseExpressionStatement",
  "parseIfStatement",
  "parseForStatement",
  "parseWhileStatement",
  "parseDoWhileStatement",
  "parseBreakContinueStatement",
  "verifyBreakContinue",
] satisfies (keyof HostParser)[];

function unsupported(host: Host, reason: string): Error {
  return new Error(
    `babel-plugin-loop-clauses cannot extend the parser of Babel ${host.version}: ${reason}. ` +
      "It is tested with Babel 7.24 to 8.1; use one of those, or update the plugin.",
  );
}

/**
 * Babel does not export its parser class. The constructor assigns `this.plugins`, so a setter that
 * exists for one synchronous parse of an empty text is handed an instance.
 */
export function captureDialect(host: Host, options: ParserOptions): Dialect {
  // The parser's own Object.prototype, which is not ours when it was loaded in another realm.
  const root = Object.getPrototypeOf(Object.getPrototypeOf(host.parse)) as object;
  const previous = Object.getOwnPropertyDescriptor(root, "plugins");
  const receivers: object[] = [];
  const installed = Reflect.defineProperty(root, "plugins", {
    configurable: true,
    set(this: object, value: unknown): void {
      Object.defineProperty(this, "plugins", {
        value,
        writable: true,
        enumerable: true,
        configurable: true,
      });
      receivers.push(this);
    },
  });
  if (!installed) throw unsupported(host, "Object.prototype is frozen");
  try {
    host.parse("", options);
  } finally {
    if (previous) Object.defineProperty(root, "plugins", previous);
    else Reflect.deleteProperty(root, "plugins");
  }

  const parser = receivers.find((receiver): receiver is HostParser => "parseStatement" in receiver);
  if (!parser) throw unsupported(host, "its class was not found");
  const missing = MEMBERS.filter((member) => !(member in parser));
  if (missing.length > 0) throw unsupported(host, `it has no ${missing.join(", ")}`);
  return { Parser: parser.constructor as HostParserClass, plugins: parser.plugins };
}

/** The host fills in a loop's last head field just before it calls `parseStatement` for the body. */
export function isHeadParsed(loop: Loop, keyword: "for" | "while" | "do"): boolean {
  const { right, update, test } = loop as { right?: unknown; update?: unknown; test?: unknown };
  if (keyword === "for") return right !== undefined || update !== undefined;
  return keyword === "do" || test !== undefined;
}
