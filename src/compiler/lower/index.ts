// Picks a style for the file and a form for each loop. Nothing below asks which was picked.
import { isExtended, type Analysis, type LoopInfo, type Path } from "../analyze";
import { rangeOf } from "../syntax";
import { clausesInLoop } from "./for-checkers";
import { checkedSteering } from "./for-checkers/steering";
import { checkedTyping, compiledTyping, JSDOC } from "./for-checkers/types";
import { flags } from "./flags";
import { fitsRecords, records } from "./flags/records";
import { fastIterator, NO_TYPES, readableIterator, WRITTEN_TYPES } from "./iterators";
import { labels } from "./labels";
import { compiledFormOf } from "./labels/compiled";
import { canHoist, hoisted } from "./labels/hoisted";
import { inOrder } from "./labels/in-order";
import { canHoldClauses, inside } from "./labels/inside";
import type { LowerOptions } from "./options";
import { redeclaresVariable } from "./engine/copies";
import { findCoverageHints } from "./engine/coverage";
import { type Form, Lowering, type Style } from "./engine/model";
import { rewrite } from "./engine/rewrite";
import { runningSteering } from "./engine/steering";
import { receivesData } from "./engine/values";
import { underscores, words } from "./styles/naming";
import { ejectedTyping, TYPESCRIPT } from "./styles/typescript";
import { untyped } from "./styles/untyped";

export type { Choice, Preferences } from "./options";
export type { Fragment } from "./engine/build";
export type { Edits, Origin } from "./engine/tree";

export interface Lowered {
  /** Where statements and expressions were rewritten, as parsed. */
  changed: Path[];
  generatedNames: ReadonlySet<string>;
}

interface Output {
  style: Style;
  formOf: (loop: LoopInfo) => Form;
}

function toRun(analysis: Analysis, { code, edits }: LowerOptions): Output {
  const style: Style = {
    naming: underscores(code),
    typing: untyped,
    steering: runningSteering(fastIterator(NO_TYPES)),
    coverageHints: findCoverageHints(analysis.comments, code),
    showsValuesOf: ["Program", "DoExpression"],
    isGlobal: analysis.topLevelIsShared,
    hidesNames: true,
    // Only text has lines to keep. Babel prints a tree afresh.
    keepsOrder: edits !== undefined,
    sharesLet: edits === undefined,
  };
  return { style, formOf: () => flags };
}

/** The plainest first. With nobody to ask, TypeScript gets labels where a clause has data to receive. */
function readableFormOf(loop: LoopInfo, analysis: Analysis, options: LowerOptions): Form {
  const { isTypeScript, choose } = options;
  const forms = [
    !options.labels && (isTypeScript ? fitsRecords(loop) && records : flags),
    labels,
    isTypeScript && canHoist(loop, analysis) && hoisted(labels),
    isTypeScript && canHoldClauses(loop) && inside,
  ].filter((form) => !!form);
  const choice = { kind: "form", ...rangeOf(loop.statement.node), count: forms.length } as const;
  const unasked = isTypeScript && loop.breakClauses.some(receivesData) ? labels : forms[0];
  const form = (choose ? forms[choose(choice)] : unasked) as Form;
  if (form !== flags && form !== records) options.onLabels?.(choice);
  return form;
}

function toEject(analysis: Analysis, options: LowerOptions): Output {
  const { code, isTypeScript, isModule, choose } = options;
  const isGlobal = analysis.topLevelIsShared && !isModule;
  const style: Style = {
    naming: words(analysis, isGlobal) ?? underscores(code),
    typing: isTypeScript ? ejectedTyping(choose) : untyped,
    steering: runningSteering(readableIterator(isTypeScript ? WRITTEN_TYPES : NO_TYPES)),
    coverageHints: findCoverageHints(analysis.comments, code),
    showsValuesOf: ["DoExpression"],
    isGlobal,
    hidesNames: false,
    keepsOrder: false,
    sharesLet: false,
  };
  return { style, formOf: (loop) => readableFormOf(loop, analysis, options) };
}

function toCheck(analysis: Analysis, options: LowerOptions): Output {
  const dialect = options.isTypeScript ? TYPESCRIPT : JSDOC;
  const style: Style = {
    naming: underscores(options.code),
    typing: checkedTyping(dialect),
    steering: checkedSteering(dialect),
    coverageHints: new Map(),
    showsValuesOf: [],
    isGlobal: analysis.topLevelIsShared,
    hidesNames: false,
    keepsOrder: true,
    sharesLet: false,
  };
  const seesVariables = ({ breakClauses, variables }: LoopInfo): boolean =>
    breakClauses.some(({ copies }) => (options.offersVariables ? variables.length : copies.size));
  return {
    style,
    formOf: (loop) => (seesVariables(loop) && !redeclaresVariable(loop) ? clausesInLoop : inOrder),
  };
}

function toCompile(analysis: Analysis, options: LowerOptions): Output {
  const running = toRun(analysis, options);
  if (!options.isTypeScript) return running;
  const style: Style = {
    ...running.style,
    typing: compiledTyping,
    steering: runningSteering(fastIterator(WRITTEN_TYPES)),
    // Hiding a value takes a variable that nothing reads, which `noUnusedLocals` would report.
    showsValuesOf: ["DoExpression"],
  };
  return { style, formOf: (loop) => compiledFormOf(loop, analysis) };
}

const OUTPUTS = { run: toRun, compile: toCompile, eject: toEject, check: toCheck };

/** Rewrites the analysed tree, in place, to standard nodes. */
export function lower(analysis: Analysis, options: LowerOptions): Lowered {
  const { style, formOf } = OUTPUTS[options.purpose](analysis, options);
  const lowering = new Lowering(analysis, style, options.code, options.edits);
  const forms = new Map(analysis.loops.filter(isExtended).map((loop) => [loop, formOf(loop)]));
  return {
    changed: rewrite(forms, lowering).concat(lowering.tree.changed),
    generatedNames: lowering.names.generated,
  };
}
