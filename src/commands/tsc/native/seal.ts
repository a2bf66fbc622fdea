// The mirror holds text that is only meant for the checker, and tsc compiles that text to JavaScript
// which must never run. The mirror also has links into the user's project. It is "sealed" if none of
// those links lies where that JavaScript can be written, and tsc is only started in a sealed mirror.
import { basename, dirname, join, relative, sep } from "node:path";
import { UsageError } from "../../../project/peers";
import { walk, type Entry } from "../../../project/walk";
import type { Mirror } from "./mirror";

/** The part that a file's name shares with its outputs' names: `a` for `a.ts` and `a.js.map`. */
const stemOf = (path: string): string | undefined => basename(path).toLowerCase().split(".")[0];

/**
 * Returns a function that lists each existing file and folder below an output folder that tsc could
 * write to, or through, when it compiles `sources`. An output's path is the output folder plus the
 * end of the source's path. This allows for an end of any length, so `rootDir` does not matter.
 */
export function reachOfOutputs(sources: string[]): (outputFolder: string) => Entry[] {
  // Case is ignored, as some disks ignore it.
  const folders = [...new Set(sources.map((file) => join(dirname(file), sep)))]
    .join("\n")
    .toLowerCase();
  const stems = new Set(sources.map(stemOf));
  return (outputFolder) => {
    const enters = ({ path }: Entry): boolean =>
      folders.includes(sep + relative(outputFolder, path).toLowerCase() + sep);
    return [...walk(outputFolder, { followsLinks: true, enters })].filter(
      (entry): entry is Entry =>
        entry.kind === "folder"
          ? enters(entry)
          : entry.kind === "file" && stems.has(stemOf(entry.path)),
    );
  };
}

/**
 * Throws unless every output of `sources` must land inside the mirror. All paths are the mirror's,
 * and `outputFolders` are what tsc itself reports there, so this relies on no guess of ours.
 */
export function requireSealed(mirror: Mirror, sources: string[], outputFolders: string[]): void {
  const reachOf = reachOfOutputs(sources);
  // tsc writes beside the source if there is no `outDir`, or if the source is outside `rootDir`.
  for (const folder of new Set([...outputFolders, ...sources.map(dirname)])) {
    const paths = [folder, ...reachOf(folder).map(({ path }) => path)];
    const outside = paths.find((path) => !mirror.contains(path));
    if (outside !== undefined)
      throw new UsageError(
        `tsc would write to ${mirror.unmirrored(outside)} directly, and not to our temporary copy of the project, so nothing was compiled. In the config, give the output folders as relative paths that stay on this drive.`,
      );
  }
}
