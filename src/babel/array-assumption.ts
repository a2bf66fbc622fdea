// A config can tell Babel that every for-of is over an array. `else as` and `continue send` compile to a
// for-of over an iterable of ours, which Babel would then take for an empty array and skip in silence.
import { hasSend, type Analysis } from "../compiler/analyze";
import type { LoadedPlugin } from "./other-parsers";

export interface Config {
  /** Those of the presets too. */
  plugins: LoadedPlugin[];
  assumptions?: { iterableIsArray?: boolean };
}

/** The same rule as in @babel/plugin-transform-for-of. Without that plugin, the assumption does no harm. */
const assumesArrays = ({ plugins, assumptions }: Config): boolean =>
  plugins.some(
    ({ key, options }) =>
      key === "transform-for-of" &&
      (options?.assumeArray ?? (!options?.loose && assumptions?.iterableIsArray)),
  );

export function refuseSteeringOfArrays({ loops }: Analysis, config: Config): void {
  if (!assumesArrays(config)) return;
  for (const loop of loops) {
    const { node } = loop.path;
    if (node.type !== "ForOfStatement" || node.await) continue;
    if (!loop.elseClause?.param && !hasSend(loop)) continue;
    throw new Error(
      `The loop on line ${node.loc?.start.line} needs its iterator for \`else as\` or \`continue send\`, but your Babel config compiles each for-of as a loop over an array. Turn off the \`iterableIsArray\` assumption, or the \`assumeArray\` option, for this file.`,
    );
  }
}
