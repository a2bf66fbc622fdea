// The editor features, written once for the tsserver plugin and the language server. They work with
// offsets into a text and know neither protocol. Each server asks TypeScript about the lowered
// text, and translates between these offsets and its own messages.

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
