import type * as t from "@babel/types";
import {
  boundBy,
  declaredBy,
  flatMap,
  functionsIn,
  headDeclaration,
  isBoundary,
  isFunction,
  isLoop,
  statementsOf,
  varsIn,
  type BreakClause,
  type Node,
} from "../syntax";
import { stepsOut, type Path } from "./path";
import type { Survey } from "./survey";

export interface Binding {
  id: t.Identifier;
  /** Set when the name means this clause's copy of the loop variable `id`. */
  copiedInto?: BreakClause;
}

type Declarations = ReadonlyMap<string, t.Identifier[]>;

const NO_DECLARATIONS: Declarations = new Map();

/** Functions, and the signatures of function types. */
function parametersOf(node: Node): Node[] | undefined {
  const { params, parameters } = node as { params?: Node[]; parameters?: Node[] };
  return params ?? parameters;
}

/** Returns undefined for a node that makes no scope. */
function listDeclarations(path: Path): t.Identifier[] | undefined {
  const { node, parent } = path;
  if (isLoop(node)) return boundBy(headDeclaration(node));
  switch (node.type) {
    case "Program":
    case "StaticBlock":
    case "TSModuleBlock":
    case "BlockStatement":
    case "SwitchStatement": {
      // A `var` in a break clause is the clause's own declaration, and hides a copy.
      const holdsVars =
        isBoundary(node) ||
        (parent && (isFunction(parent.node) || parent.node.type === "BreakClause"));
      return [...flatMap(statementsOf(node), declaredBy), ...(holdsVars ? varsIn(node) : [])];
    }
    case "CatchClause":
    case "BreakClause":
    case "ElseClause":
      return boundBy(node.param);
    case "ClassExpression":
      return boundBy(node.id);
    case "FunctionExpression":
      return [...node.params, node.id].flatMap(boundBy);
    case "TSEnumMember":
      return (parent?.node as t.TSEnumDeclaration).members.flatMap(({ id }) => boundBy(id));
    default:
      return parametersOf(node)?.flatMap(boundBy);
  }
}

function byName(ids: t.Identifier[]): Declarations {
  const declarations = new Map<string, t.Identifier[]>();
  for (const id of ids) {
    const same = declarations.get(id.name);
    if (same) same.push(id);
    else declarations.set(id.name, [id]);
  }
  return declarations;
}

/** Fields that are evaluated outside the scope their node makes. */
const OUTSIDE_OWN_SCOPE: ReadonlySet<string> = new Set(["key", "decorators", "discriminant"]);

/**
 * Resolves names on demand. Babel's own scope tracker cannot enter our nodes, and would cost a
 * second crawl of the file.
 */
export class Scopes {
  private readonly cache = new Map<Node, Declarations>();
  private readonly sloppyFunctions = new Map<Node, Set<string>>();

  constructor(
    private readonly isScript: boolean,
    private readonly names: Survey["names"],
  ) {}

  declarationsOf(path: Path): Declarations {
    const cached = this.cache.get(path.node);
    if (cached) return cached;
    const ids = listDeclarations(path);
    if (!ids) return NO_DECLARATIONS;
    const declarations = ids.length > 0 ? byName(ids) : NO_DECLARATIONS;
    this.cache.set(path.node, declarations);
    return declarations;
  }

  resolve(name: string, path: Path): Binding | undefined {
    for (let from = path; from.parent; from = from.parent) {
      const { node } = from.parent;
      if (node.type === "LoopWithClauses") {
        if (from.node.type !== "BreakClause") continue;
        const id = boundBy(headDeclaration(node.loop)).find((variable) => variable.name === name);
        if (id) return { id, copiedInto: from.node };
      } else if (!OUTSIDE_OWN_SCOPE.has(from.key)) {
        const id = this.declarationsOf(from.parent).get(name)?.[0];
        if (id) return { id };
      }
    }
    return undefined;
  }

  /** Gives sloppy code the benefit of the doubt: `with`, and functions hoisted out of blocks. */
  mayBeDeclared(name: string, path: Path): boolean {
    if (this.resolve(name, path)) return true;
    if (!this.isScript) return false;
    for (const { outer, from } of stepsOut(path)) {
      if (outer.node.type === "WithStatement" && from.key === "body") return true;
      if (isBoundary(outer.node) && this.functionNamesIn(outer.node).has(name)) return true;
    }
    return false;
  }

  /**
   * Sloppy code sees a function from outside the block that declares it, and strict code does not. We
   * cannot always tell which a file will be, so a name that such a function has must stay as it is.
   */
  mayBeHoisted(name: string): boolean {
    const declares = ({ key, parent }: Path): boolean =>
      key === "id" && parent?.node.type === "FunctionDeclaration";
    return this.names.get(name)?.some(declares) ?? false;
  }

  private functionNamesIn(boundary: Node): Set<string> {
    const names =
      this.sloppyFunctions.get(boundary) ?? new Set(functionsIn(boundary).map(({ name }) => name));
    this.sloppyFunctions.set(boundary, names);
    return names;
  }
}
