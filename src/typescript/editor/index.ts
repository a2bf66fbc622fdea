// What we add to an editor. It speaks in offsets, and knows neither tsserver nor the language server.

export { completionsAt, type Offer } from "./completions";
export { checkedEdits, keepMeaning, mappedEdits, usersEdits } from "./edits";
export { EditorFile } from "./file";
export { FIXABLE_CODES, fixesAt } from "./fixes";
export {
  CANNOT_RENAME,
  declarationOf,
  labelUsesOf,
  nameAt,
  placesOf,
  titleOf,
  type NameAt,
} from "./jump-names";
export { withClauses, type OutlineShape } from "./outline";
export { selectionsAt } from "./selection";
export { sketchOf } from "./sketch";
