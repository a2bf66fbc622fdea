import type * as t from "@babel/types";
import { forEachChild } from "./children";
import { flatMap } from "./lists";
import { isBoundary, isLoop, type Loop, type LoopObject, type Node } from "./nodes";

/** The identifiers that a binding pattern declares. */
export function boundBy(pattern: Node | null | undefined): t.Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "VariableDeclaration":
      return flatMap(pattern.declarations, ({ id }) => boundBy(id));
    case "ArrayPattern":
      return pattern.elements.flatMap(boundBy);
    case "ObjectPattern":
      return pattern.properties.flatMap((part) => boundBy("value" in part ? part.value : part));
    case "AssignmentPattern":
      return boundBy(pattern.left);
    case "RestElement":
      return boundBy(pattern.argument);
    case "TSParameterProperty":
      return boundBy(pattern.parameter);
    default:
      return [];
  }
}

/** The `let`, `const` or `using` declaration in a loop's head. */
export function headDeclaration(loop: Loop): t.VariableDeclaration | undefined {
  const head = "left" in loop ? loop.left : "init" in loop ? loop.init : undefined;
  return head?.type === "VariableDeclaration" && head.kind !== "var" ? head : undefined;
}

/** The loop objects that a statement adds to its block: those with no braces around them. */
export function loopObjectsOf(statement: Node | null | undefined): LoopObject[] {
  if (!statement) return [];
  if (isLoop(statement)) {
    const inBody = loopObjectsOf(statement.body);
    return statement.loopObject ? [statement.loopObject, ...inBody] : inBody;
  }
  switch (statement.type) {
    case "LoopWithClauses":
      return flatMap([statement.loop, ...statement.clauses], loopObjectsOf);
    case "IfStatement":
      return flatMap([statement.consequent, statement.alternate], loopObjectsOf);
    case "ElseClause":
    case "LabeledStatement":
    case "WithStatement":
      return loopObjectsOf(statement.body);
    default:
      return [];
  }
}

/** The values that a statement declares in its own block. */
export function declaredBy(statement: Node | null | undefined): t.Identifier[] {
  switch (statement?.type) {
    case "VariableDeclaration":
      return statement.kind === "var" ? [] : boundBy(statement);
    case "ImportDeclaration":
      return statement.specifiers.map(({ local }) => local);
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
    case "DeclareExportDeclaration":
      return declaredBy(statement.declaration);
    case "LabeledStatement":
      return declaredBy(statement.body);
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "EnumDeclaration":
    case "DeclareClass":
    case "DeclareFunction":
    case "DeclareVariable":
    case "TSDeclareFunction":
    case "TSEnumDeclaration":
    case "TSImportEqualsDeclaration":
    case "TSModuleDeclaration":
      return boundBy(statement.id);
    default:
      return loopObjectsOf(statement).map(({ id }) => id);
  }
}

/** Visits what stands below `root` in the same function. */
function forEachInFunction(root: Node, visit: (node: Node) => void): void {
  forEachChild(root, (child) => {
    visit(child);
    // Expressions hold no declarations of this function, and can be very deep.
    if (!isBoundary(child) && !child.type.endsWith("Expression")) forEachInFunction(child, visit);
  });
}

/** The `var`s below `root` that belong to its function. */
export function varsIn(root: Node): t.Identifier[] {
  const found: t.Identifier[] = [];
  forEachInFunction(root, (node) => {
    if (node.type === "VariableDeclaration" && node.kind === "var") found.push(...boundBy(node));
  });
  return found;
}

/** The functions declared below `root`, which sloppy code can see from outside their blocks. */
export function functionsIn(root: Node): t.Identifier[] {
  const found: t.Identifier[] = [];
  forEachInFunction(root, (node) => {
    if (node.type === "FunctionDeclaration") found.push(...boundBy(node.id));
  });
  return found;
}

/** Types are block-scoped too, though they declare no value. */
const DECLARES_TYPE =
  /^(?:TSInterfaceDeclaration|TSTypeAliasDeclaration|TypeAlias|OpaqueType|InterfaceDeclaration)$/;

export function namesDeclaredIn({ body }: t.BlockStatement): string[] {
  return flatMap(body, (statement) =>
    DECLARES_TYPE.test(statement.type)
      ? [(statement as t.TypeAlias).id.name]
      : declaredBy(statement).map(({ name }) => name),
  );
}
