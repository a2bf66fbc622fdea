// Reading a file that comes without a Babel config.

export { applyEdits, EditCheck, type TextEdit } from "./meaning/edit-check";
export { decode } from "./encoding";
export {
  analyzeHalfTyped,
  examine,
  examineForChecker,
  examineHalfTyped,
  type Analyzed,
  type Examined,
} from "./parsing/examine";
export { SourceText } from "./source-text";
export { Lines, type Position } from "./lines";
export { keepsMeaning, meaningOf, type Meaning } from "./meaning/meaning";
export { messageOf, rangeOfError, withPosition } from "./messages";
export { further, parseFile, parseWith, skim, type ParseAttempt } from "./parsing/parse-file";
export { HAS_SCRIPT_BLOCKS, scriptBlocksOf } from "./script-blocks";
