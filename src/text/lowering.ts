// All that the adapters load only once a file may have new syntax.

export { isParseError } from "../compiler/errors";
export { lowerToText, transformText, withInlineMap } from "./print";
export {
  examineForChecker,
  Lines,
  messageOf,
  rangeOfError,
  scriptBlocksOf,
  withPosition,
} from "./index";
export { unreadSetting } from "../adapters/loader/next";
