// The text form of the lowering: the user's own text, changed only where the new syntax stands.

export { ejectText, type EjectOptions } from "./eject-text";
export { lowerToText, mentionsGeneratedName, type LoweredText } from "./lower-text";
export { PositionMap } from "./position-map";
export { withInlineMap } from "./source-map";
export { transformText } from "./transform";
