import type { SourceMap } from "../../text";
import { loadText } from "../../text/reader";
import type { Output } from "./transformer";

/** The library's own declarations for CommonJS do not parse. */
type Remapping = (maps: unknown[], loadMap: () => null) => SourceMap;

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:[^,\n]*base64,(\S*)\s*$/;

/** The other transformer's map leads to the lowered text. Jest needs the user's, to the column. */
export function mapToSource(output: Output, ours: SourceMap): Output {
  const inline = INLINE_MAP.exec(output.code);
  const theirs = output.map || (inline?.[1] && Buffer.from(inline[1], "base64").toString());
  if (!theirs) return output;
  const remapping = module.require("@jridgewell/remapping") as Remapping;
  const map = remapping([theirs, ours], () => null);
  const code = inline
    ? loadText().withInlineMap(output.code.slice(0, inline.index), map)
    : output.code;
  return { ...output, code, map: { ...map } };
}
