import type * as t from "@babel/types";
import { closest } from "fastest-levenshtein";
import { flatMap } from "../syntax";
import { keywordsOf } from "./clauses";
import type { Context } from "./context";
import type { JumpInfo } from "./model";
import { checkNames, labelsAround, namesInReach } from "./names";
import { stepsOut, type Path } from "./path";
import { findTarget } from "./targets";

function reportUnknownLabel({ path }: JumpInfo, label: t.Identifier, context: Context): void {
  const listed = namesInReach(path, context).map(({ name }) => name);
  const labels = Array.from(labelsAround(path, context), ({ name }) => name);
  const nearest = (candidates: string[]): string | undefined =>
    candidates.length > 0 ? closest(label.name, candidates) : undefined;

  if (path.node.type === "BreakStatement") {
    context.report("UnknownBreakName", label, label.name, nearest([...listed, ...labels]));
  } else if (listed.includes(label.name)) {
    context.report("ContinueWithName", label, label.name);
  } else if (!labels.includes(label.name)) {
    context.report("UnknownContinueLabel", label, label.name, nearest(labels));
  } else if (path.node.type === "ContinueStatement" && path.node.value) {
    // Without a value this is plain JavaScript's mistake, and the host has reported it.
    context.report(path.node.sends ? "SendWithoutIterator" : "ContinueWithoutItem", path.node);
  }
}

function checkBreakValue({ path, target }: JumpInfo, { report }: Context): void {
  const clause = target?.kind === "break" ? target.clause?.path.node : undefined;
  if (!clause) {
    report("ValueWithoutClause", path.node);
  } else if (!clause.param) {
    const head = `${keywordsOf(clause)} ${clause.names.map(({ name }) => name).join(", ")}`;
    report("ValueWithoutBinding", path.node, head.trimEnd());
  }
}

function checkJump(jump: JumpInfo, context: Context): void {
  const { path, target, label, value } = jump;
  if (path.node.type === "ContinueTryStatement") {
    if (!target) context.report("ContinueTryOutsideCatch", path.node);
  } else if (label && !target) {
    reportUnknownLabel(jump, label, context);
  } else if (!target && !value) {
    // Elsewhere this is plain JavaScript's mistake, and the host has reported it.
    const isInClause = Array.from(stepsOut(path)).some(({ from }) => from.key === "clauses");
    const keyword = path.node.type === "BreakStatement" ? "break" : "continue";
    if (isInClause) context.report("JumpOutsideLoop", path.node, keyword);
  } else if (path.node.type === "BreakStatement") {
    if (value) checkBreakValue(jump, context);
  } else if (label && target?.kind === "leaveClause") {
    context.report("ContinueInOwnClause", label, label.name);
  } else if (value) {
    const { sends } = path.node;
    const loop = target && "loop" in target ? target.loop.path.node : undefined;
    if (loop?.type === "ForOfStatement" || (loop?.type === "ForInStatement" && !sends)) return;
    context.report(sends ? "SendWithoutIterator" : "ContinueWithoutItem", path.node);
    jump.target = undefined;
  }
}

/** The listed names further out that a break misses because it found a label first. */
function namesMissedBy({ label, target, path }: JumpInfo, context: Context): t.Identifier[] {
  if (!label || !target || path.node.type !== "BreakStatement") return [];
  const hiddenBy = (labelled: Path): t.Identifier[] =>
    namesInReach(labelled, context).filter(({ name }) => name === label.name);
  if (!("loop" in target)) return hiddenBy(target.path);
  const isLabel = target.loop.labels.some(({ name }) => name === label.name);
  return isLabel ? hiddenBy(target.loop.statement) : [];
}

/** Resolves every jump, and files it with its loop and its clause. */
export function analyzeJumps(context: Context): JumpInfo[] {
  const jumps = context.survey.jumps.map((path) => findTarget(path, context));
  for (const jump of jumps) {
    checkJump(jump, context);
    const { target } = jump;
    if (target && "loop" in target) target.loop.jumps.push(jump);
    if (target?.kind === "break") target.clause?.breaks.push(jump);
  }
  const hiddenByLabel = new Set(flatMap(jumps, (jump) => namesMissedBy(jump, context)));
  for (const loop of new Set(context.loopOf.values())) checkNames(loop, hiddenByLabel, context);
  return jumps;
}
