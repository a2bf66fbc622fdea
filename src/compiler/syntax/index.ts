// Our few node types, and questions about any tree.

export { forEachChild, forEachNode, statementsOf } from "./children";
export {
  boundBy,
  declaredBy,
  functionsIn,
  headDeclaration,
  loopObjectsOf,
  namesDeclaredIn,
  varsIn,
} from "./declarations";
export {
  contains,
  isAnonymous,
  isBoundary,
  isFunction,
  isJump,
  isLoop,
  rangeOf,
  type BreakClause,
  type Clause,
  type ContinueTryStatement,
  type ElseClause,
  type EmptyClause,
  type Jump,
  type Loop,
  type LoopObject,
  type LoopWithClauses,
  type Node,
  type Range,
  type Statement,
} from "./nodes";
export { countBelow } from "./sorted";
export { flatMap } from "./lists";
export { wordsOf } from "./words";
