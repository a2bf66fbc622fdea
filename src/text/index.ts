// The text form of the lowering: the user's own text, changed only where the new syntax stands.
export { examine, examineHalfTyped, examineIfExtended, type Examined } from "./examine";
export { Lines } from "./lines";
export { lowerToText, mentionsGeneratedName, type Analyzed, type LoweredText } from "./lower-text";
export { messageOf, rangeOfError } from "./messages";
export { isProjectSource, SOURCE_FILE } from "./read";
