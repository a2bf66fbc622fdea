// TypeScript learns about a variable from the way that control took. A flag hides that way. With
// no types to go by, this says where a loop may teach something that later code may rely on.
import type * as t from "@babel/types";
import { contains, isLoop, rangeOf, varsIn, type Node } from "../syntax";
import type { Analysis, BreakClauseInfo, LoopInfo } from "./model";
import { boundaryOf, forEachPath, stepsInFunction, type Path } from "./path";
import { isAssigned, isVariable, withWrappers } from "./uses";

/** A variable or `this`, with the properties that are read from it. */
interface Reference {
  root: Path;
  /** As in `["user", "address", "zip"]`. A computed key is `[]`. */
  names: string[];
  whole: Path;
}

const NARROWING_OPERATOR = /^(?:[!=]==?|in|instanceof|typeof|!)$/;
const ASSERTION = /assert|check|ensure|expect|invariant|require|valid|verify/i;

function referencesIn(root: Path): Reference[] {
  const references: Reference[] = [];
  forEachPath(root, (path) => {
    const { node } = path;
    const isRoot = node.type === "Identifier" ? isVariable(path) : node.type === "ThisExpression";
    if (!isRoot) return;
    const names = [node.type === "Identifier" ? node.name : "this"];
    let whole = withWrappers(path);
    for (; whole.key === "object" && whole.parent; whole = withWrappers(whole.parent)) {
      const { property, computed } = whole.parent.node as t.MemberExpression;
      names.push(property?.type === "Identifier" && !computed ? property.name : "[]");
    }
    // A method call is about its object, and only a type guard tells anything.
    const method = whole.key === "callee" ? names.pop() : undefined;
    const isGuard = /^(?:is|has|assert)/.test(method ?? "");
    if (names.length > 0)
      references.push({ root: path, names, whole: isGuard ? (whole.parent as Path) : whole });
  });
  return references;
}

function narrows(path: Path, code: string): boolean {
  const { parent, key } = withWrappers(path);
  if (!parent) return false;
  const { node } = parent;
  if (key === "test" || key === "discriminant") return true;
  switch (node.type) {
    case "UnaryExpression":
    case "BinaryExpression":
      return NARROWING_OPERATOR.test(node.operator);
    case "LogicalExpression":
      return key === "left" || narrows(parent, code);
    case "CallExpression":
      return key === "arguments" && narrows(parent, code);
    case "VariableDeclarator":
      return path.node.type === "CallExpression";
    case "ExpressionStatement": {
      const { callee } = path.node as Partial<t.CallExpression>;
      return (
        !!callee &&
        (ASSERTION.test(code.slice(callee.start ?? 0, callee.end ?? 0)) ||
          code.includes("asserts "))
      );
    }
    case "UpdateExpression":
      return false;
    case "AssignmentExpression":
      return key === "left" ? /^(?:\?\?|\|\||&&)?=$/.test(node.operator) : narrows(parent, code);
    default:
      return isAssigned(path);
  }
}

/** A string or a number that has its value from the start. */
function isSettled(id: t.Identifier, { names }: Analysis): boolean {
  const declaration = names.get(id.name)?.find(({ node }) => node === id)?.parent?.node;
  const annotation = (id.typeAnnotation as t.TSTypeAnnotation | undefined)?.typeAnnotation;
  const init = declaration?.type === "VariableDeclarator" ? declaration.init : undefined;
  if (init === null || id.optional) return false;
  return annotation
    ? /^TS(?:String|Number)Keyword$/.test(annotation.type)
    : /^(?:String|Numeric)Literal$/.test(init?.type ?? "");
}

/** Whether the loop narrows or assigns something from outside that is used after it. */
export function narrowsOuterNames(loop: LoopInfo, analysis: Analysis, code: string): boolean {
  const range = rangeOf(loop.path.node);
  // In an outer loop, earlier code comes later too.
  const outermost = [...stepsInFunction(loop.path)].findLast(({ outer }) => isLoop(outer.node));
  const later = {
    start: rangeOf(outermost?.outer.node ?? loop.path.node).start,
    end: rangeOf(boundaryOf(loop.path).node).end,
  };
  const isLater = ({ node }: Path): boolean =>
    contains(later, rangeOf(node)) && !contains(range, rangeOf(node));

  return referencesIn(loop.path).some(({ root, names: [name = "", ...properties], whole }) => {
    if (!narrows(whole, code)) return false;
    if (name === "this")
      return properties.length > 0 && /\bthis\b/.test(code.slice(range.end, later.end));
    const id = analysis.scopes.resolve(name, root)?.id;
    const isOwn = id && contains(range, rangeOf(id)) && !varsIn(loop.path.node).includes(id);
    if (!id || isOwn || isSettled(id, analysis)) return false;
    return (
      analysis.names.get(name)?.some((use) => isLater(use) && isVariable(use) && use.node !== id) ??
      false
    );
  });
}

/** A property of a loop variable that the loop narrows and a break clause reads. */
export interface NarrowedProperty {
  names: string[];
  /** The variable has this property at every break, since the clause reads it unguarded. */
  isAlwaysThere: boolean;
}

/** A copy of the variable would not have these narrowed types. */
export function narrowedProperties(
  loop: LoopInfo,
  clause: BreakClauseInfo,
  code: string,
): NarrowedProperty[] {
  const uses = new Set<Node>(
    [...clause.copies].flatMap(([{ uses }, copies]) =>
      [...uses, ...copies].map(({ node }) => node),
    ),
  );
  const ofVariables = (path: Path): Reference[] =>
    referencesIn(path).filter(({ root }) => uses.has(root.node));
  const read = ofVariables(clause.path);
  const narrowed = ofVariables(loop.path).filter(
    ({ names, whole }) => names.length > 1 && narrows(whole, code),
  );

  return [...new Map(narrowed.map(({ names }) => [names.join("."), names])).values()].flatMap(
    (names) => {
      const same = read.filter((reference) => reference.names[0] === names[0]);
      const isDestructured = ({ whole }: Reference): boolean =>
        whole.key === "init" &&
        (whole.parent?.node as t.VariableDeclarator).id.type !== "Identifier";
      const reads = same.filter((reference) =>
        names.every(
          (name, index) => (reference.names[index] ?? (isDestructured(reference) && name)) === name,
        ),
      );
      const isGuarded = same.some(
        ({ whole }) => narrows(whole, code) || whole.node.type === "OptionalMemberExpression",
      );
      return reads.length > 0 ? { names, isAlwaysThere: !isGuarded && !names.includes("[]") } : [];
    },
  );
}
