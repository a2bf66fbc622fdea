import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { HAS_SCRIPT_BLOCKS, SOURCE_FILE } from "../../project/file-names";
import { UsageError } from "../../project/peers";

export interface Found {
  path: string;
  /** Its path from the folder that was named, or its name if it was named itself. */
  name: string;
}

const RUNS_JAVASCRIPT = /^#!.*\b(?:node|nodejs|bun|tsx|zx)\b/;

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

/** The names of a folder's files. `above` has the real paths of the folders around it. */
function namesIn(folder: string, followsLinks: boolean, above: string[] = []): string[] {
  const real = realpathSync(folder);
  if (above.includes(real))
    throw new UsageError(`${JSON.stringify(folder)} is a link to a folder that holds it.`);
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== "node_modules" && name !== ".git")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      const kind = followsLinks && entry.isSymbolicLink() ? statSync(path) : entry;
      if (!kind.isDirectory()) return kind.isFile() ? [entry.name] : [];
      return namesIn(path, followsLinks, [...above, real]).map((name) => join(entry.name, name));
    });
}

export function filesAt(path: string, { followsLinks }: { followsLinks: boolean }): Found[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`There is no file or folder ${JSON.stringify(path)}.`);
  return stats.isDirectory()
    ? namesIn(path, followsLinks).map((name) => ({ path: join(path, name), name }))
    : [{ path, name: basename(path) }];
}

function sourcesAt(named: string): string[] {
  // A link may lead out of the project.
  const paths = filesAt(named, { followsLinks: false }).map(({ path }) => path);
  if (paths[0] !== named || isSource(named)) return paths.filter(isSource);
  throw new UsageError(
    `${JSON.stringify(named)} is not JavaScript or TypeScript. Name .js, .jsx, .cjs, .mjs, .ts, .tsx, .cts, .mts, .vue, .svelte or .html files.`,
  );
}

/** Each file once, however often it is named. */
export function findSources(paths: string[]): string[] {
  return [...new Map(paths.flatMap(sourcesAt).map((path) => [realpathSync(path), path])).values()];
}
