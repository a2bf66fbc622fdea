// Everything for a file that has clauses. This loads the compiler, so an adapter that mostly meets
// plain files imports `reader.ts` instead, and reaches this through its `loadText`.

export { asciiOfWideText, decode, decodingsOf, type Decoded } from "./encoding";
export { Lines, type Position } from "./lines";
export { applyEdits, EditCheck, type TextEdit } from "./meaning/edit-check";
export { keepsMeaning, meaningOf, type Meaning } from "./meaning/meaning";
export { analyzeHalfTyped, examine, examineHalfTyped, type Analyzed } from "./parsing/examine";
export { further, parseFile, parseWith, skim, type ParseAttempt } from "./parsing/parse-file";
export { mentionsGeneratedName, type LoweredText } from "./print/lower-text";
export { PositionMap } from "./print/position-map";
export { sourceMapOf, withInlineMap, type SourceMap } from "./print/source-map";
export { scriptBlocksOf } from "./pages";
export { SourceText } from "./source-text";
export { isOverLimit, SIZE_LIMIT } from "./size-limit";
