// Replaces an `if` that tests a loop's flags with clauses.
import type * as t from "@babel/types";
import { childPath, type LoopInfo, type Path } from "../../../compiler/analyze";
import type { SourceText, TextEdit } from "../../../text";
import { contains, rangeOf, type Node } from "../../../compiler/syntax";
import { bringTogether } from "./between";
import { armsOf, clausesFor, type Arm, type NewClause } from "./branches";
import type { Finding, RuleFile } from "./model";
import { removeFlags } from "./flag-removal";
import {
  asBlock,
  canBeBraced,
  inBraces,
  removeUnusedLabels,
  siblingsOf,
  withBracedBody,
} from "./text";

/** After the loop such a name means an outer variable. Moved into a break clause, it would mean the loop's. */
function mentionsLoopVariable(
  { branch }: NewClause,
  { variables }: LoopInfo,
  { analysis }: RuleFile,
): boolean {
  const names = variables.length > 0 ? ["eval", ...variables.map(({ id }) => id.name)] : [];
  return names.some((name) =>
    analysis.names
      .get(name)
      ?.some(
        (path) =>
          branch.parts.some((part) => contains(part, rangeOf(path.node))) &&
          (path.key !== "property" || (path.parent?.node as t.MemberExpression).computed),
      ),
  );
}

function textOf(clause: NewClause, chain: Node, indent: string, source: SourceText): string {
  const { keywords, name, branch } = clause;
  const { node, parts } = branch;
  const head = name ? `${keywords} ${name}` : keywords;
  if (keywords === "else" && node.type === "IfStatement" && node.end === chain.end)
    return `${head} ${parts.map((part) => source.textOf(part)).join("")}`;
  return `${head} ${parts.length > 1 ? inBraces(parts, indent, source) : asBlock(node, indent, source)}`;
}

function nameBreaks(clauses: NewClause[], loop: LoopInfo, source: SourceText): TextEdit[] {
  const named = clauses.filter(({ name }) => name);
  return [
    ...removeUnusedLabels(
      loop,
      named.flatMap(({ breaks }) => breaks),
      source,
    ),
    ...named.flatMap(({ name = "", breaks }) =>
      breaks.map(({ path, label }) => {
        const at = rangeOf(path.node).start + "break".length;
        return label ? { ...rangeOf(label), text: name } : { start: at, end: at, text: ` ${name}` };
      }),
    ),
  ];
}

function rewrite(
  loop: LoopInfo,
  arms: Arm[],
  clauses: NewClause[] | undefined,
  file: RuleFile,
): TextEdit[] | undefined {
  const { source } = file;
  const chain = (arms[0] as Arm).statement;
  const fits = (clause: NewClause): boolean =>
    clause.branch.node.type !== "FunctionDeclaration" &&
    !(clause.keywords === "if break" && mentionsLoopVariable(clause, loop, file));
  if (!clauses?.every(fits)) return undefined;

  const indent = source.indentAt(rangeOf(loop.statement.node).start);
  const text = clauses.map((clause) => textOf(clause, chain, indent, source)).join(" ");
  const test = childPath(loop.statement.parent as Path, loop.statement.key, chain);
  const moves = bringTogether(loop, test, text, file);
  const flags = arms.map(({ flag }) => flag);
  const removals = removeFlags(flags, loop, source);
  if (!moves || !removals) return undefined;
  const changes = [...moves, ...nameBreaks(clauses, loop, source), ...removals];
  const edits = withBracedBody(loop.path, changes, source);
  const rewritten = file.edited(edits)?.loops[file.analysis.loops.indexOf(loop)];
  return rewritten?.clauses.length === clauses.length ? edits : undefined;
}

export function findFlagTest(loop: LoopInfo, file: RuleFile): Finding[] {
  const siblings = siblingsOf(loop.statement);
  const chain = siblings
    .slice(siblings.indexOf(loop.statement.node) + 1)
    .find((statement) => statement.type === "IfStatement");
  const arms = armsOf(chain, loop, file);
  if (!chain || arms.length === 0 || !canBeBraced(chain)) return [];
  // The flag's name may not be allowed on a break (`as`, or an outer label). Then try again without names.
  const edits =
    rewrite(loop, arms, clausesFor(arms, loop, file, { keepsNames: true }), file) ??
    rewrite(loop, arms, clausesFor(arms, loop, file, { keepsNames: false }), file);
  if (!edits) return [];
  // Fixes that share a variable must take turns, so that the last one removes it.
  const concerns = arms.flatMap(({ flag }) => flag.others.map(({ node }) => rangeOf(node)));
  const suggestions = [{ messageId: "useClause", edits, concerns }];
  return [{ range: rangeOf(chain.test), messageId: "flag", suggestions }];
}
