// A landmark is a node that can be recognized again after a tool has changed the file: a loop, clause,
// jump, name, literal or other statement. The check of meaning compares the landmarks before and after.
import { isAssigned, isVariable, type Analysis, type JumpInfo } from "../../compiler/analyze";
import { forEachNode, isLoop, rangeOf, type Node } from "../../compiler/syntax";

export interface Landmark {
  /** A short description, such as "a loop". An old and a new landmark are paired only if theirs are equal. */
  look: string;
  node: Node;
  /** What must not change about it: the loop of a jump, the declaration of a name, the kind of a clause. */
  targets?: (Node | string | undefined)[];
  /** `same`: it must keep exactly the code inside it. `noMore`: it may lose some, but must gain none. */
  holds?: "same" | "noMore";
}

export const CLAUSE = "a clause";

/** Without a semicolon, these run on into a line that starts with a bracket or an operator. */
const ENDS_IN_EXPRESSION =
  /^(?:(?:Expression|Return|Throw)Statement|VariableDeclarator|ExportDefaultDeclaration)$/;

function jumpTargets({ target }: JumpInfo): Landmark["targets"] {
  if (!target) return [];
  const clause = target.kind === "break" ? target.clause?.path.node : undefined;
  return [target.kind, ("loop" in target ? target.loop : target).path.node, clause];
}

function* ofLoops({ loops, jumps }: Analysis): Generator<Landmark> {
  for (const { path, clauses, object } of loops) {
    yield { look: "a loop", node: path.node, holds: "same" };
    if (object) yield { look: "a loop object", node: object.id };
    for (const node of clauses)
      yield { look: CLAUSE, node, targets: [node.type, path.node], holds: "same" };
  }
  for (const jump of jumps) {
    const { node } = jump.path;
    yield { look: `a ${node.type}`, node, targets: jumpTargets(jump), holds: "same" };
  }
}

/** A property name and a string get the same look, because tools turn `a["b"]` into `a.b`. */
const lookOfText = (text: unknown): string => `the text ${String(text)}`;

function* ofNames({ loops, names, scopes }: Analysis): Generator<Landmark> {
  const constants = new Set(
    loops.flatMap(({ variables }) =>
      variables.flatMap(({ id, isConstant }) => (isConstant ? id : [])),
    ),
  );
  for (const [name, paths] of names) {
    for (const path of paths) {
      const { node } = path;
      if (isVariable(path)) {
        const id = scopes.resolve(name, path)?.id;
        const throws = id && constants.has(id) && isAssigned(path);
        const look = id === node ? `a declaration of ${name}` : name;
        yield { look, node, targets: [id, throws ? "throws" : undefined] };
      } else if (path.key === "property") {
        yield { look: lookOfText(name), node };
      }
    }
  }
}

function lookOfValue(node: Node): string | undefined {
  if (node.type === "ThisExpression" || /^(?:Template|RegExp|Null)Literal$/.test(node.type))
    return `a ${node.type}`;
  // A formatter adds and removes `{" "}` in JSX.
  const isValue = node.type.endsWith("Literal") && "value" in node && node.value !== " ";
  return isValue ? lookOfText(node.value) : undefined;
}

/** Tools may add and remove blocks and empty statements. Loops and jumps are listed by `ofLoops`. */
const isOtherStatement = (node: Node): boolean =>
  /^(?!Block|Empty|Break|Continue)\w+Statement$/.test(node.type) && !isLoop(node);

/** In the order of the text. A landmark comes before the landmarks inside it. */
export function landmarksOf(analysis: Analysis): Landmark[] {
  const statements: Landmark[] = [];
  const values: Landmark[] = [];
  forEachNode(analysis.program, (node) => {
    const look = lookOfValue(node);
    if (look) values.push({ look, node });
    else if (ENDS_IN_EXPRESSION.test(node.type))
      statements.push({ look: `a ${node.type}`, node, holds: "noMore" });
    else if (isOtherStatement(node)) statements.push({ look: `a ${node.type}`, node });
  });
  const landmarks = [...statements, ...ofLoops(analysis), ...ofNames(analysis), ...values].sort(
    (a, b) => rangeOf(a.node).start - rangeOf(b.node).start,
  );
  // A statement's look includes its first landmark. Otherwise, when a fix wraps several statements in a
  // call, that call would be paired with the first of them, and seem to have swallowed the others.
  return landmarks.map((landmark, index) =>
    landmark.holds === "noMore"
      ? { ...landmark, look: `${landmark.look}, then ${lookAfter(landmark, landmarks[index + 1])}` }
      : landmark,
  );
}

const lookAfter = ({ node }: Landmark, next: Landmark | undefined): string =>
  next && rangeOf(next.node).start < rangeOf(node).end ? next.look : "nothing";
