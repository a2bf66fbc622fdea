import { createError, type ParseError } from "../errors";
import type { Parsed } from "../parse";
import { flatMap } from "../syntax";
import { checkClauses, checkDoubtfulEmpty } from "./clauses";
import type { Context } from "./context";
import { checkDepth } from "./depth";
import { analyzeJumps } from "./jumps";
import { analyzeLoopObjects } from "./loop-objects";
import { analyzeLoopVariables } from "./loop-variables";
import { describeLoop } from "./loops";
import { isExtended, type Analysis } from "./model";
import { Scopes } from "./scopes";
import { survey } from "./survey";

export { keywordsOf } from "./clauses";
export {
  breaksWithoutClause,
  hasContinueWith,
  hasSend,
  isExtended,
  MEMBERS,
  pathOf,
  type Analysis,
  type BreakClauseInfo,
  type JumpInfo,
  type LoopInfo,
  type LoopObjectInfo,
  type LoopVariable,
  type Member,
  type Target,
} from "./model";
export { labelsAround, namesInReach, namesListedBy } from "./names";
export { boundaryOf, childPath, isInside, stepsInFunction, stepsOut, type Path } from "./path";
export type { Name } from "./survey";
export { isAssigned, isCalled, isVariable, withWrappers } from "./uses";

export interface AnalyzeOptions {
  /** Later input can see the top level's declarations, as in a REPL. */
  topLevelIsShared?: boolean;
  /** Survey all of the file, and not only what is near new syntax. */
  wholeFile?: boolean;
}

/** Resolves every jump and name, and collects every error that is not about grammar. */
export function analyze({ file, findings }: Parsed, options: AnalyzeOptions = {}): Analysis {
  const { program } = file;
  const isScript = program.sourceType !== "module";
  const topLevelIsShared = isScript || options.topLevelIsShared === true;
  const errors: ParseError[] = [];
  const { constructs, openJumps, doubtfulEmpty } = findings;
  const offsets = [...new Set([...constructs, ...openJumps, ...doubtfulEmpty])];
  const found = survey(program, options.wholeFile ? undefined : offsets);
  const context: Context = {
    survey: found,
    scopes: new Scopes(isScript, found.names),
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
  checkDoubtfulEmpty(doubtfulEmpty, context);
  const jumps = analyzeJumps(context);
  analyzeLoopVariables(loops.filter(isExtended), context);
  analyzeLoopObjects(loops, topLevelIsShared, context);
  checkDepth(loops, context);

  return {
    program,
    comments: file.comments ?? [],
    topLevelIsShared,
    errors: errors.sort((a, b) => a.pos - b.pos),
    loops,
    loopOf: context.loopOf,
    jumps,
    retries: new Set(
      flatMap(jumps, ({ target }) => (target?.kind === "retry" ? [target.path] : [])),
    ),
    names: context.survey.names,
    scopes: context.scopes,
    root: context.survey.root,
  };
}
