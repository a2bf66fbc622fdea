// Decides which files are copied into the mirror, and which folders are created there.
import { basename, dirname, join, relative, sep } from "node:path";
import { isDeclarationFile } from "../../../project/file-names";
import { realPathOf, statOf } from "../../../project/disk";
import { entriesOf, mayHoldSource, walk, type Entry } from "../../../project/walk";
import type { Settings } from "./settings";

/** The kinds of file that tsc looks for or writes. Any other is copied only if tsc lists it. */
export const MAY_MATTER = /\.(?:[cm]?[jt]s|[jt]sx|json|map|tsbuildinfo)$/i;

export class Layout {
  /** Both sets hold real paths. */
  readonly folders = new Set<string>();
  readonly files = new Set<string>();
  private readonly seen = new Set<string>();

  /** Adds a folder and its ancestors. For a link, it adds the target and its ancestors too. */
  open(folder: string): void {
    if (this.seen.has(folder)) return;
    this.seen.add(folder);
    this.open(dirname(folder));
    const real = realPathOf(folder);
    if (!real) return;
    if (real === folder) this.folders.add(folder);
    else this.open(real);

    // tsc resolves the links in node_modules. The link to a workspace package must lead to the
    // package's copy, so the mirror needs its own version of each folder that holds such links.
    this.hold(join(folder, "package.json"));
    if (basename(folder) !== "node_modules") return this.open(join(folder, "node_modules"));
    for (const { name, path } of entriesOf(folder)) {
      if (name.startsWith("@") && entriesOf(path).some(({ kind }) => kind === "link"))
        this.open(path);
    }
  }

  /** Adds a file, if it exists, and the folders on the way to it. */
  hold(file: string): void {
    if (this.files.has(file)) return;
    this.open(dirname(file));
    const real = realPathOf(file);
    if (!real || !statOf(real)?.isFile()) return;
    this.open(dirname(real));
    this.files.add(real);
  }

  /** Adds the outputs of earlier runs that may be in a folder. `--build` compares their times. */
  holdAll(folder: string, { isDeep }: { isDeep: boolean }): void {
    this.open(folder);
    const enters = (inner: Entry): boolean => isDeep && mayHoldSource(inner);
    for (const entry of walk(folder, { followsLinks: true, enters })) {
      if (entry.kind === "file" && MAY_MATTER.test(entry.path)) this.hold(entry.path);
      if (entry.kind === "folder" && enters(entry)) this.open(entry.path);
    }
  }
}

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

export function layoutOf(settings: Settings[], files: string[]): Layout {
  const layout = new Layout();
  layout.open(process.cwd());
  for (const file of files) layout.hold(file);
  const sources = files.filter((file) => !isDeclarationFile(file));
  const reachOf = reachOfOutputs(sources);
  // Without `outDir`, tsc writes outputs beside their sources, and .tsbuildinfo beside the config.
  const neighbourhoods = new Set(sources.map(dirname));
  for (const { folder, configs, rootFiles, outputFolders, buildInfo } of settings) {
    for (const file of [...configs, ...rootFiles, ...buildInfo]) layout.hold(file);
    for (const output of outputFolders) {
      layout.holdAll(output, { isDeep: true });
      // `holdAll` skips `node_modules`. But tsc can write an output there too, so no link may lead there.
      for (const { kind, path } of reachOf(output)) {
        if (kind === "folder") layout.open(path);
        else if (MAY_MATTER.test(path)) layout.hold(path);
      }
    }
    if (configs.length > 0) neighbourhoods.add(folder);
  }
  for (const folder of neighbourhoods) layout.holdAll(folder, { isDeep: false });
  return layout;
}
