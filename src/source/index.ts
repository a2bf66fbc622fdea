// Reading a file that comes without a Babel config.

export { examine, examineHalfTyped, examineIfExtended, type Analyzed } from "./examine";
export { Source } from "./layout";
export { Lines } from "./lines";
export { messageOf, rangeOfError } from "./messages";
export { further, isProjectSource, isTypeScript, read, SOURCE_FILE } from "./read";
