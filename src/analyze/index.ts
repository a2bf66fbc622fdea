import { createError, type ParseError } from "../errors";
import type { Parsed } from "../parse";
import { checkClauses, checkDoubtfulEmpty } from "./clauses";
import type { Context } from "./context";
import { checkDepth } from "./depth";
import { analyzeJumps } from "./jumps";
import { analyzeLoopObjects } from "./loop-objects";
import { analyzeLoopVariables } from "./loop-variables";
import { describeLoop } from "./loops";
import type { Analysis } from "./model";
import { Scopes } from "./scopes";
import { survey } from "./survey";

export { keywordsOf } from "./clauses";
export {
  hasContinueWith,
  isExtended,
  MEMBERS,
  type Analysis,
  type BreakClauseInfo,
  type JumpInfo,
  type LoopInfo,
  type LoopObjectInfo,
  type LoopVariable,
  type Member,
} from "./model";
export { namesListedBy } from "./names";
export { boundaryOf, stepsInFunction, stepsOut, type Path } from "./path";

export interface AnalyzeOptions {
  /** Later input can see the top level's declarations, as in a REPL. */
  topLevelIsShared?: boolean;
  /** Copy loop variables into break clauses that do not name them yet. */
  offerVariables?: "used" | "all";
}

/** Resolves every jump and name, and collects every error that is not about grammar. */
export function analyze({ file, findings }: Parsed, options: AnalyzeOptions = {}): Analysis {
  const { program } = file;
  const isScript = program.sourceType !== "module";
  const errors: ParseError[] = [];
  const context: Context = {
    survey: survey(program),
    scopes: new Scopes(isScript),
    loopOf: new Map(),
    report: (reasonCode, at, ...details) => {
      const isRepeat = errors.some(
        (error) => error.pos === at.start && error.reasonCode === reasonCode,
      );
      if (!isRepeat) errors.push(createError(reasonCode, at, ...details));
    },
  };

  const loops = context.survey.loops.map((path) => describeLoop(path, context));
  const loopsWithClauses = loops.filter(({ clauses }) => clauses.length > 0);
  for (const loop of loopsWithClauses) checkClauses(loop, context);
  checkDoubtfulEmpty(findings.doubtfulEmpty, context);
  const jumps = analyzeJumps(context);
  analyzeLoopVariables(loopsWithClauses, options.offerVariables, context);
  analyzeLoopObjects(loops, isScript || options.topLevelIsShared === true, context);
  checkDepth(loops, context);

  return {
    program,
    errors: errors.sort((a, b) => a.pos - b.pos),
    loops,
    jumps,
    retries: new Set(
      jumps.flatMap(({ target }) => (target?.kind === "retry" ? [target.path] : [])),
    ),
    names: context.survey.names,
    declaresAtTop: (name) => context.scopes.declarationsOf(context.survey.root).has(name),
  };
}
