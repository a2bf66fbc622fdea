// What is sure about a local variable, and about an expression that only reads such variables.
import type * as t from "@babel/types";
import {
  isAssigned,
  isCalled,
  isInside,
  isVariable,
  stepsOut,
  type Path,
} from "../../../compiler/analyze";
import { boundBy, contains, isBoundary, rangeOf, type Node } from "../../../compiler/syntax";
import type { RuleFile } from "./model";

export interface Variable {
  declaration: Path;
  /** In the order of the text, declarations included. */
  mentions: Path[];
}

export const startOf = ({ node }: Path): number => node.start ?? 0;

/** The nearest function or class body around `path`. Code with another owner may run at any time. */
export const ownerOf = (path: Path): Node | undefined =>
  [...stepsOut(path)].find(({ outer: { node } }) => isBoundary(node) || node.type === "ClassBody")
    ?.outer.node;

/**
 * Whether sloppy code can change the variable without naming it: `arguments[0]` is an alias of the first
 * parameter, and a function declared in a block also assigns to the `var` with its name.
 */
function hasAlias(name: string, declaration: Path, { analysis }: RuleFile): boolean {
  const { names, scopes } = analysis;
  const usesArguments = (owner: Node): boolean =>
    owner === ownerOf(declaration) &&
    !!names.get("arguments")?.some(({ node }) => contains(rangeOf(owner), rangeOf(node)));
  return (
    scopes.mayBeHoisted(name) ||
    !!names
      .get(name)
      ?.some(({ key, parent }) => key === "params" && !!parent && usesArguments(parent.node))
  );
}

/**
 * The local variable that `name` means at `at`. Undefined if code that we cannot see may use it: another
 * script or module, `eval` or `with`.
 */
export function variableAt(name: string, at: Path, file: RuleFile): Variable | undefined {
  const { names, scopes } = file.analysis;
  const id = scopes.resolve(name, at)?.id;
  const seesIt = (path: Path): boolean => scopes.resolve(name, path)?.id === id;
  const mentions = (names.get(name) ?? []).filter((path) => isVariable(path) && seesIt(path));
  const declaration = mentions.find(({ node }) => node === id);
  if (!declaration || names.get("eval")?.filter(isCalled).some(seesIt)) return undefined;
  const isShared = (path: Path): boolean =>
    isInside(path, "WithStatement") ||
    /^(?:Export|Import)\w*Specifier$/.test(path.parent?.node.type ?? "") ||
    [...stepsOut(path)].some(
      ({ outer, from }) =>
        outer.node.type === "ExportNamedDeclaration" && ownerOf(from) === ownerOf(path),
    );
  const statement = declaration.parent?.parent;
  const { kind, declare } = (statement?.node ?? {}) as Partial<t.VariableDeclaration>;
  const isLexical = kind === "let" || kind === "const";
  const isGlobal =
    file.isGlobal &&
    ownerOf(declaration)?.type === "Program" &&
    (statement?.parent?.node.type === "Program" || !isLexical);
  if (isGlobal || declare || mentions.some(isShared)) return undefined;
  if (!isLexical && hasAlias(name, declaration, file)) return undefined;
  return { declaration, mentions: mentions.sort((a, b) => startOf(a) - startOf(b)) };
}

/** Whether only the function at `at` mentions the variable, so that no call can read or change it. */
export const isPrivate = ({ mentions }: Variable, at: Path): boolean =>
  mentions.every((path) => ownerOf(path) === ownerOf(at));

/** Whether a mention changes a variable. A `var` declaration counts, because its variable exists before it. */
export const isWrite = (path: Path): boolean =>
  isAssigned(path) ||
  [...stepsOut(path)].some(
    ({ outer: { node } }) =>
      node.type === "VariableDeclaration" &&
      node.kind === "var" &&
      boundBy(node).some((id) => id === path.node),
  );

/** The operands of an expression. Undefined if the operation itself could throw or run the user's code. */
function operandsOf(node: Node | null): (Node | null)[] | undefined {
  switch (node?.type) {
    case "BooleanLiteral":
    case "NumericLiteral":
    case "StringLiteral":
    case "NullLiteral":
    case "RegExpLiteral":
      return [];
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSNonNullExpression":
      return [node.expression];
    case "ArrayExpression":
      return node.elements;
    case "ObjectExpression":
      return node.properties.length === 0 ? [] : undefined;
    case "UnaryExpression":
      return node.operator === "!" || node.argument.type === "NumericLiteral"
        ? [node.argument]
        : undefined;
    case "BinaryExpression":
      return node.operator === "===" || node.operator === "!=="
        ? [node.left, node.right]
        : undefined;
    case "LogicalExpression":
      return [node.left, node.right];
    case "ConditionalExpression":
      return [node.test, node.consequent, node.alternate];
    default:
      return undefined;
  }
}

/** The variables that an expression at `at` reads. Undefined if it may do anything besides reading them. */
export function onlyReads(node: Node | null, at: Path, file: RuleFile): Variable[] | undefined {
  if (node?.type === "Identifier") {
    if (node.name === "undefined" && !file.analysis.scopes.resolve(node.name, at)) return [];
    const variable = variableAt(node.name, at, file);
    // Before its declaration, reading it throws.
    return variable && startOf(variable.declaration) < startOf(at) ? [variable] : undefined;
  }
  const reads = operandsOf(node)?.map((operand) => onlyReads(operand, at, file));
  return reads?.every((variables) => variables !== undefined) ? reads.flat() : undefined;
}
