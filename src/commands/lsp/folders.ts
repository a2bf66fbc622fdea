// The folders, besides the editor's roots, from which the server may read the user's files.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { realPathOf } from "../../project/disk";
import { isDependency } from "../../project/file-names";
import { foldersAround } from "../../project/packages";
import { walk } from "../../project/walk";

const PROJECT_FILES = ["package.json", "tsconfig.json", "jsconfig.json"];

/**
 * The outermost project that holds a folder, within its Git repository. The home folder does not
 * count, since a stray package.json is common there.
 */
export function projectAround(folder: string): string | undefined {
  let project: string | undefined;
  for (const around of foldersAround(folder)) {
    if (around === homedir()) break;
    if (PROJECT_FILES.some((name) => existsSync(join(around, name)))) project = around;
    if (existsSync(join(around, ".git"))) break;
  }
  return project;
}

/**
 * The user's own packages that are linked into a node_modules folder, such as workspaces. The
 * server knows these by their real paths, even if the editor's root is a link.
 */
export const linkedPackagesIn = (nodeModules: string): string[] =>
  [...walk(nodeModules, { enters: ({ name }) => name.startsWith("@") })].flatMap(
    ({ path, kind }) => (kind === "link" && !isDependency(path) && realPathOf(path)) || [],
  );
