import type { SourceMap } from "../../text";
import { loadText } from "../../text/reader";
import type { Output } from "./transformer";

/** The type of @jridgewell/remapping. TypeScript cannot parse that package's CommonJS declarations. */
type Remapping = (maps: unknown[], loadMap: () => null) => SourceMap;

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:[^,\n]*base64,(\S*)\s*$/;

/** The inner transformer's source map ends at the lowered text. This extends it to the user's source. */
export function mapToSource(output: Output, loweringMap: SourceMap): Output {
  const inline = INLINE_MAP.exec(output.code);
  const innerMap = output.map || (inline?.[1] && Buffer.from(inline[1], "base64").toString());
  if (!innerMap) return output;
  const remapping = module.require("@jridgewell/remapping") as Remapping;
  const map = remapping([innerMap, loweringMap], () => null);
  const code = inline
    ? loadText().withInlineMap(output.code.slice(0, inline.index), map)
    : output.code;
  return { ...output, code, map: { ...map } };
}
