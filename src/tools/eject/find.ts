import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "../../peers";
import { SOURCE_FILE } from "../../file-names";

/** Links are not followed, because they may lead out of the project. */
function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory())
        return entry.name === "node_modules" || entry.name === ".git" ? [] : filesIn(path);
      return entry.isFile() && SOURCE_FILE.test(entry.name) ? [path] : [];
    });
}

function filesAt(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`There is no file or folder ${JSON.stringify(path)}.`);
  if (stats.isDirectory()) return filesIn(path);
  if (SOURCE_FILE.test(path)) return [path];
  throw new UsageError(
    `${JSON.stringify(path)} is not JavaScript or TypeScript. Name .js, .jsx, .cjs, .mjs, .ts, .tsx, .cts or .mts files.`,
  );
}

/** Each file once, however often it is named. */
export function findFiles(paths: string[]): string[] {
  return [...new Map(paths.flatMap(filesAt).map((path) => [realpathSync(path), path])).values()];
}
