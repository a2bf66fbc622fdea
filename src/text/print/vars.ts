// A file that has no `let` or `const` may have to run where there is none, so it should get `var`. This works
// on the ejected text of such a file, in which every `let` and `const` is generated. It changes each one
// for which `var` means the same.
import type * as t from "@babel/types";
import {
  boundaryOf,
  isAssigned,
  isCalled,
  isInside,
  isVariable,
  stepsInFunction,
  stepsOut,
  type Analysis,
  type Path,
} from "../../compiler/analyze";
import {
  contains,
  countBelow,
  forEachNode,
  isBoundary,
  isLoop,
  rangeOf,
  type Node,
} from "../../compiler/syntax";
import type { TextEdit } from "../meaning/edit-check";

const isLexical = (node: Node | undefined): node is t.VariableDeclaration =>
  node?.type === "VariableDeclaration" && (node.kind === "let" || node.kind === "const");

const startOf = ({ node }: Path): number => rangeOf(node).start;

export function hasLetOrConst(program: t.Program): boolean {
  let isFound = false;
  forEachNode(program, (node) => (isFound ||= isLexical(node)));
  return isFound;
}

export interface VarOptions {
  /** A `var` at the top level would be a new global. */
  isGlobal: boolean;
  isTypeScript: boolean;
}

/** A `let` or `const` that declares a single name. */
interface Declaration {
  id: Path;
  statement: Path<t.VariableDeclaration>;
  /** A loop can run it again, and a `var` would then be the same variable as before. */
  isRepeated: boolean;
}

function declarationAt(id: Path): Declaration | undefined {
  const statement = id.parent?.parent;
  if (id.key !== "id" || !isLexical(statement?.node) || statement.node.declarations.length > 1)
    return undefined;
  const isRepeated = [...stepsInFunction(statement)].some(({ outer }) => isLoop(outer.node));
  return { id, statement: statement as Declaration["statement"], isRepeated };
}

const initOf = ({ statement }: Declaration): Node | null | undefined =>
  statement.node.declarations[0]?.init;

/** Whether this use of a variable does the same if the variable is a `var`. */
function isIndifferent(
  use: Path,
  { statement, isRepeated }: Declaration,
  isShared: boolean,
): boolean {
  const closures = [...stepsOut(use)]
    .map(({ outer }) => outer)
    .filter(
      ({ node, depth }) =>
        depth >= statement.depth && (isBoundary(node) || node.type === "ClassBody"),
    )
    .map(({ node }) => node);
  // A closure keeps its own `let`, but would see the next value of a `var`.
  if (closures.length > 0 && (isRepeated || isShared)) return false;
  // A use that may run before the declaration throws, and so does an assignment to a `const`.
  const mayRunEarly =
    rangeOf(use.node).start < rangeOf(statement.node).end ||
    closures.some(({ type }) => type === "FunctionDeclaration") ||
    (statement.key === "left" &&
      contains(rangeOf((statement.parent?.node as t.ForXStatement).right), rangeOf(use.node))) ||
    (statement.key === "consequent" &&
      !contains(rangeOf(statement.parent?.node as Node), rangeOf(use.node)));
  return !mayRunEarly && !(statement.node.kind === "const" && isAssigned(use));
}

/** Whether the declarations of one name in one function can become one `var` of that function. */
function canShareVar(
  name: string,
  declarations: Declaration[],
  mentions: Path[],
  { scopes }: Analysis,
): boolean {
  const owner = boundaryOf((declarations[0] as Declaration).id).node;
  const byId = new Map<Node | undefined, Declaration>(
    declarations.map((one) => [one.id.node, one]),
  );
  const inInnerFunctions = new Set<Node | undefined>(
    mentions.filter((path) => boundaryOf(path).node !== owner).map(({ node }) => node),
  );
  return mentions.every((mention) => {
    const own = byId.get(mention.node);
    // One of them must not stand in the scope of another.
    if (own) return !byId.has(scopes.resolve(name, own.statement.parent as Path)?.id);
    const id = scopes.resolve(name, mention)?.id;
    const declaration = byId.get(id);
    return declaration
      ? isIndifferent(mention, declaration, declarations.length > 1)
      : inInnerFunctions.has(id);
  });
}

function editsFor(declaration: Declaration, isShared: boolean, { scopes }: Analysis): TextEdit[] {
  const { id, statement, isRepeated } = declaration;
  const { start } = rangeOf(statement.node);
  const keyword = { start, end: start + statement.node.kind.length, text: "var" };
  // `let x;` starts afresh each time, and `var x;` does not.
  if (initOf(declaration) || statement.key === "left" || !(isRepeated || isShared))
    return [keyword];
  const { end } = rangeOf(id.node);
  const text = scopes.resolve("undefined", id) ? " = void 0" : " = undefined";
  return [keyword, { start: end, end, text }];
}

/** The edits, in order. `analysis` is that of the whole ejected text. */
export function editsToVar(analysis: Analysis, { isGlobal, isTypeScript }: VarOptions): TextEdit[] {
  const { names, scopes } = analysis;
  const evals = names.get("eval")?.filter(isCalled) ?? [];
  const isCandidate = (declaration: Declaration): boolean => {
    const owner = boundaryOf(declaration.id);
    return (
      !(isGlobal && !owner.parent) &&
      // `eval` and `with` can reach a variable by a name that stands nowhere in the code.
      !evals.some(({ node }) => contains(rangeOf(owner.node), rangeOf(node))) &&
      !isInside(declaration.id, "WithStatement") &&
      // TypeScript may infer another type for a `var`, unless it is a flag or a counter.
      (!isTypeScript || /^(?:Boolean|Numeric)Literal$/.test(initOf(declaration)?.type ?? ""))
    );
  };

  const edits: TextEdit[] = [];
  for (const [name, paths] of names) {
    const byFunction = new Map<Node, Declaration[]>();
    for (const declaration of paths
      .flatMap((path) => declarationAt(path) ?? [])
      .filter(isCandidate)) {
      const { node } = boundaryOf(declaration.id);
      byFunction.set(node, [...(byFunction.get(node) ?? []), declaration]);
    }
    if (byFunction.size === 0 || scopes.mayBeHoisted(name)) continue;
    const variables = paths.filter(isVariable).sort((a, b) => startOf(a) - startOf(b));
    const starts = variables.map(startOf);
    for (const [owner, declarations] of byFunction) {
      const { start, end } = rangeOf(owner);
      const mentions = variables.slice(countBelow(starts, start), countBelow(starts, end));
      if (!canShareVar(name, declarations, mentions, analysis)) continue;
      for (const one of declarations)
        edits.push(...editsFor(one, declarations.length > 1, analysis));
    }
  }
  return edits.sort((a, b) => a.start - b.start);
}
