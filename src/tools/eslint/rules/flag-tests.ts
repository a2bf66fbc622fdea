// An `if` after a loop that tests its flags, and the clauses that replace it.
import type * as t from "@babel/types";
import { breaksWithoutClause, type LoopInfo, type Path } from "../../../analyze";
import type { Source, TextEdit } from "../../../source";
import { contains, loopObjectsOf, rangeOf, type Node } from "../../../syntax";
import { flagReadAt, type Ending, type Flag } from "./flags";
import type { Finding, RuleFile } from "./rule";
import { asBlock, removal, siblingsOf, withBracedBody } from "./text";

interface Arm {
  flag: Flag;
  isNegated: boolean;
  statement: t.IfStatement;
}

/** The start of an if-chain, for as long as it tests flags. */
function armsOf(statement: Node | null | undefined, loop: LoopInfo, file: RuleFile): Arm[] {
  if (statement?.type !== "IfStatement") return [];
  const { test } = statement;
  const isNegated = test.type === "UnaryExpression" && test.operator === "!";
  const flag = flagReadAt(isNegated ? test.argument : test, loop, file);
  return flag ? [{ flag, isNegated, statement }, ...armsOf(statement.alternate, loop, file)] : [];
}

/** Each branch under its keywords. Nothing, if a branch would be lost or needed twice. */
function clausesFor(arms: Arm[], loop: LoopInfo): [keywords: string, body: Node][] | undefined {
  const otherwise = arms.at(-1)?.statement.alternate ?? undefined;
  const branchAfter = (ending: Ending): Node | undefined =>
    arms.find(({ flag, isNegated }) => flag.after[ending] !== isNegated)?.statement.consequent ??
    otherwise;
  const [empty, ranOut] = [branchAfter("empty"), branchAfter("ranOut")];
  const all = {
    "if break": breaksWithoutClause(loop).length > 0 ? branchAfter("broke") : undefined,
    empty: empty === ranOut ? undefined : empty,
    else: ranOut,
  };
  const clauses = Object.entries(all).filter((entry): entry is [string, Node] => !!entry[1]);
  const isOneToOne =
    new Set(clauses.map(([, body]) => body)).size === clauses.length &&
    clauses.length === arms.length + (otherwise ? 1 : 0);
  return isOneToOne && (empty || !ranOut) ? clauses : undefined;
}

/** A comment that is sure to be about a declaration has nowhere to go without it. */
function isCommented({ node }: Path, source: Source): boolean {
  const { start, end } = rangeOf(node);
  const above = source.commentEndingAt(source.skipSpaceBefore(start));
  return (
    (above?.type === "CommentBlock" && above.value.startsWith("*")) ||
    /^[ \t]*\/[/*]/.test(source.code.slice(end, end + 200))
  );
}

function removeDeclarators(flags: Flag[], source: Source): (TextEdit | undefined)[] {
  const declarators = flags.map(({ declarator }) => declarator);
  const declarations = new Map(
    declarators.map(({ parent }) => [parent?.node as t.VariableDeclaration, parent as Path]),
  );
  return [...declarations].flatMap(([{ declarations: all }, path]) => {
    const kept = all.filter((node) => !declarators.some((declarator) => declarator.node === node));
    if (kept.length === 0) return isCommented(path, source) ? undefined : removal(path, source);
    // With the comma before it, or for the first ones the comma after.
    return all.flatMap((node, index) => {
      if (kept.includes(node)) return [];
      const isLeading = index < all.indexOf(kept[0] as t.VariableDeclarator);
      const [own, other] = [node, all[isLeading ? index + 1 : index - 1] as Node].map(rangeOf) as [
        TextEdit,
        TextEdit,
      ];
      if (isLeading) return { start: own.start, end: other.start, text: "" };
      // A shorter declaration could run on into the next line.
      return source.code[rangeOf(path.node).end - 1] === ";"
        ? { start: other.end, end: own.end, text: "" }
        : undefined;
    });
  });
}

/** In a break clause, the name of a loop variable would mean that variable. */
function mentionsLoopVariable(
  body: Node,
  { variables }: LoopInfo,
  { analysis }: RuleFile,
): boolean {
  const names = variables.length > 0 ? ["eval", ...variables.map(({ id }) => id.name)] : [];
  return names.some((name) =>
    analysis.names
      .get(name)
      ?.some(
        (path) =>
          contains(rangeOf(body), rangeOf(path.node)) &&
          (path.key !== "property" || (path.parent?.node as t.MemberExpression).computed),
      ),
  );
}

export function findFlagTest(loop: LoopInfo, file: RuleFile): Finding[] {
  const { source } = file;
  const siblings = siblingsOf(loop.statement);
  const chain = siblings[siblings.indexOf(loop.statement.node) + 1];
  const arms = armsOf(chain, loop, file);
  const clauses = arms.length > 0 ? clausesFor(arms, loop) : undefined;
  if (!chain || !clauses || loopObjectsOf(chain).length > 0) return [];
  if (
    clauses.some(
      ([keywords, body]) =>
        body.type === "FunctionDeclaration" ||
        (keywords === "if break" && mentionsLoopVariable(body, loop, file)),
    )
  )
    return [];

  const { start, end } = rangeOf(loop.statement.node);
  const indent = source.indentAt(start);
  const gap = source.textOf({ start: end, end: rangeOf(chain).start });
  const isElseIf = (keywords: string, body: Node): boolean =>
    keywords === "else" && body.type === "IfStatement" && body.end === chain.end;
  const text = clauses
    .map(
      ([keywords, body]) =>
        `${keywords} ${isElseIf(keywords, body) ? source.textOf(rangeOf(body)) : asBlock(body, indent, source)}`,
    )
    .join(" ");
  const flags = arms.map(({ flag }) => flag);
  const changes = [
    ...removeDeclarators(flags, source),
    ...flags.flatMap(({ assignments }) =>
      assignments.map((statement) => removal(statement, source)),
    ),
    { start: end, end: rangeOf(chain).end, text: (gap.trim() ? gap : " ") + text },
  ];
  if (!changes.every((edit) => edit !== undefined)) return [];
  const edits = withBracedBody(loop.path, changes, source);
  const after = file.edited(edits);
  const rewritten = after?.loops[file.analysis.loops.indexOf(loop)];
  if (!after || rewritten?.clauses.length !== clauses.length) return [];
  return [
    {
      range: rangeOf((chain as t.IfStatement).test),
      messageId: "flag",
      suggestions: [{ messageId: "useClause", edits }],
    },
  ];
}
