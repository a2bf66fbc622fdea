// The editor features, written once for the tsserver plugin and the language server. They work with
// offsets into a text and know neither protocol. Each server asks TypeScript about the lowered
// text, and translates between these offsets and its own messages.

export { completionsAt } from "./completions";
export * from "./decorations";
export * from "./edits";
export { EditorFile, nameToRead } from "./file";
export { FIXABLE_CODES, fixesAt } from "./fixes";
export { placesOf } from "./jump-names";
export * from "./names";
export * from "./outline";
export { selectionAt } from "./selection";
export { sketchOf } from "./sketch";
