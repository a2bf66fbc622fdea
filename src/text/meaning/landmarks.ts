// The places in a file by which the check of meaning finds its way, before and after a change.
import { isAssigned, isVariable, type Analysis, type JumpInfo } from "../../compiler/analyze";
import { forEachNode, isLoop, rangeOf, type Node } from "../../compiler/syntax";

export interface Landmark {
  /** Two landmarks can be the same one, before and after, only if they have the same look. */
  look: string;
  node: Node;
  /** The nodes that it points to, and facts that must not change. */
  targets?: (Node | string | undefined)[];
  /** Whether it must keep exactly the code that it holds, or may give some up. Else it is free. */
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

/** `a.b` and `a["b"]` look alike. */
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

/** Braces and stray semicolons come and go. Loops and jumps are landmarks in their own right. */
const isOtherStatement = (node: Node): boolean =>
  /^(?!Block|Empty|Break|Continue)\w+Statement$/.test(node.type) && !isLoop(node);

/** In the order of the text, each before those that it holds. */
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
  // A call that replaces some statements is not the first of them, grown to hold the others.
  return landmarks.map((landmark, index) =>
    landmark.holds === "noMore"
      ? { ...landmark, look: `${landmark.look}, then ${lookAfter(landmark, landmarks[index + 1])}` }
      : landmark,
  );
}

const lookAfter = ({ node }: Landmark, next: Landmark | undefined): string =>
  next && rangeOf(next.node).start < rangeOf(node).end ? next.look : "nothing";
