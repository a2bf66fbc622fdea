// The mirror holds text that is only meant for the checker, and tsc compiles that text to JavaScript
// which must never run. The mirror also has links into the user's project. It is "sealed" if none of
// those links lies where that JavaScript can be written, and tsc is only started in a sealed mirror.
import { UsageError } from "../../../project/peers";
import { reachOfOutputs } from "./layout";
import type { Mirror } from "./mirror";

/** tsc writes beside the source if there is no `outDir`, or if the source is outside `rootDir`. */
const outputsBeside = (source: string): string[] =>
  [".js", ".jsx", ".mjs", ".cjs"].map((extension) => source.replace(/\.\w+$/, extension));

/**
 * Throws unless every output of `sources` must land inside the mirror. All paths are the mirror's,
 * and `outputFolders` are what tsc itself reports there, so this relies on no guess of ours.
 */
export function requireSealed(mirror: Mirror, sources: string[], outputFolders: string[]): void {
  const reachOf = reachOfOutputs(sources);
  const places = [
    ...outputFolders.flatMap((folder) => [folder, ...reachOf(folder).map(({ path }) => path)]),
    ...sources.flatMap(outputsBeside),
  ];
  const outside = places.find((path) => !mirror.contains(path));
  if (outside !== undefined)
    throw new UsageError(
      `tsc would write to ${mirror.unmirrored(outside)} directly, and not to our temporary copy of the project, so nothing was compiled. In the config, give the output folders as relative paths that stay on this drive.`,
    );
}
