// How an identifier or a member is used, judged by what stands around it.
import type { Path } from "./path";

/** Nodes that only add parentheses or a type to their `expression`. */
const WRAPPER =
  /^(?:Parenthesized|Chain|TypeCast|As|AsConst|TS(?:As|Satisfies|NonNull|Instantiation))Expression$|^TSTypeAssertion$/;
const TYPE_SYNTAX =
  /^(?:TS|Declare|Enum|Interface|ObjectType|OpaqueType|Type|Tuple|QualifiedType|FunctionTypeParam|ClassImplements)|TypeAnnotation$/;

/** The outermost parentheses or cast around `path`. */
export function withWrappers(path: Path): Path {
  let outer = path;
  while (outer.key === "expression" && outer.parent && WRAPPER.test(outer.parent.node.type))
    outer = outer.parent;
  return outer;
}

/** Whether a name in a type is the start of the operand of `typeof`. */
function isInTypeQuery({ parent, key }: Path): boolean {
  switch (parent?.node.type) {
    case "TSTypeQuery":
    case "TypeofTypeAnnotation":
      return true;
    case "TSQualifiedName":
      return key === "left" && isInTypeQuery(parent);
    case "QualifiedTypeIdentifier":
      return key === "qualification" && isInTypeQuery(parent);
    case "GenericTypeAnnotation":
      return isInTypeQuery(parent);
    default:
      return false;
  }
}

/** False for property names, labels, type names and the like. Declarations count as variables. */
export function isVariable(path: Path): boolean {
  const { node, key } = path;
  const parent = path.parent?.node;
  if (!parent) return false;
  if (node.type === "JSXIdentifier") {
    if (parent.type === "JSXMemberExpression") return key === "object";
    return parent.type === "JSXOpeningElement" && !/^[a-z]/.test(node.name);
  }
  switch (key) {
    case "key":
    case "property":
      return "computed" in parent && parent.computed === true;
    case "label":
    case "names":
    case "meta":
    case "imported":
    case "exported":
      return false;
    case "local":
      return !(path.parent?.parent?.node as { source?: unknown }).source;
    case "initializer":
      return true;
  }
  if (parent.type === "PrivateName" || parent.type === "LoopObject") return false;
  if (WRAPPER.test(parent.type) || parent.type === "TSExportAssignment") return true;
  return !TYPE_SYNTAX.test(parent.type) || isInTypeQuery(path);
}

export function isAssigned(path: Path): boolean {
  const { parent, key } = withWrappers(path);
  if (!parent) return false;
  switch (parent.node.type as string) {
    case "AssignmentExpression":
    case "ForInStatement":
    case "ForOfStatement":
      return key === "left";
    case "UpdateExpression":
      return true;
    case "AssignmentPattern":
      return key === "left" && isAssigned(parent);
    case "ObjectProperty":
    case "Property":
      return key === "value" && isAssigned(parent);
    case "ArrayPattern":
    case "ObjectPattern":
    case "RestElement":
      return isAssigned(parent);
    default:
      return false;
  }
}

export function isDeleted(path: Path): boolean {
  const parent = withWrappers(path).parent?.node;
  return parent?.type === "UnaryExpression" && parent.operator === "delete";
}

export function isCalled(path: Path): boolean {
  return withWrappers(path).key === "callee";
}
