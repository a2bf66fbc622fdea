// Reading a file that comes without a Babel config.

export { EditCheck, type TextEdit } from "./edit-check";
export { decode } from "./encoding";
export { examine, examineForChecker, examineHalfTyped, type Analyzed } from "./examine";
export { isProjectSource, isTypeScript, SOURCE_FILE } from "./file-names";
export { Source } from "./layout";
export { Lines, type Position } from "./lines";
export { keepsMeaning, meaningOf, type Meaning } from "./meaning";
export { messageOf, rangeOfError } from "./messages";
export { further, read, readWith, skim, type Reading } from "./read";
