import { closeSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { basename, extname, relative } from "node:path";
import { HAS_SCRIPT_BLOCKS, RUNS_JAVASCRIPT, SOURCE_FILE } from "../../project/file-names";
import { UsageError } from "../../project/peers";
import { walk } from "../../project/walk";

export interface Found {
  path: string;
  /** Its path from the folder that was named, or its name if it was named itself. */
  name: string;
  isNamed?: true;
}

function startOf(path: string): string {
  const [file, start] = [openSync(path, "r"), Buffer.alloc(200)];
  const length = readSync(file, start);
  closeSync(file);
  return start.toString("latin1", 0, length);
}

export const isSource = (path: string): boolean =>
  SOURCE_FILE.test(path) ||
  HAS_SCRIPT_BLOCKS.test(path) ||
  (extname(path) === "" && RUNS_JAVASCRIPT.test(startOf(path)));

export function filesAt(path: string, { followsLinks }: { followsLinks: boolean }): Found[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`There is no file or folder ${JSON.stringify(path)}.`);
  if (!stats.isDirectory()) return [{ path, name: basename(path), isNamed: true }];
  return [...walk(path, { followsLinks })].flatMap((entry) => {
    if (entry.kind === "unreadable")
      throw new UsageError(`Could not read ${JSON.stringify(entry.path)}: ${entry.reason}.`);
    // A link that leads nowhere gets only a warning, because editors such as Emacs use one as a
    // lock file.
    if (entry.kind === "link" && followsLinks)
      console.error(`${entry.path} is not copied: it is a link that leads nowhere.`);
    return entry.kind === "file" ? { path: entry.path, name: relative(path, entry.path) } : [];
  });
}

function sourcesAt(named: string): string[] {
  // A link may lead to files outside the project, which are not ours to rewrite.
  const paths = filesAt(named, { followsLinks: false }).map(({ path }) => path);
  if (paths[0] !== named || isSource(named)) return paths.filter(isSource);
  throw new UsageError(
    `${JSON.stringify(named)} is not JavaScript or TypeScript. Name .js, .jsx, .cjs, .mjs, .ts, .tsx, .cts, .mts, .vue, .svelte, .astro or .html files.`,
  );
}

/** Each file once, however often it is named. */
export function findSources(paths: string[]): string[] {
  return [...new Map(paths.flatMap(sourcesAt).map((path) => [realpathSync(path), path])).values()];
}
