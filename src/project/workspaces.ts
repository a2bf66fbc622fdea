// The workspaces of a monorepo, as npm and pnpm find them.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { parse } from "yaml";
import { foldersAround, isPackage, readPackage, type Package } from "./packages";
import { UsageError } from "./peers";

const PNPM_FILE = "pnpm-workspace.yaml";

const hasPnpmFile = (folder: string): boolean => existsSync(join(folder, PNPM_FILE));

function patternsOf({ folder, manifest: { workspaces = [] } }: Package): string[] {
  const path = join(folder, hasPnpmFile(folder) ? PNPM_FILE : "package.json");
  try {
    const listing = hasPnpmFile(folder)
      ? (parse(readFileSync(path, "utf8")) as { packages?: unknown } | null)
      : workspaces;
    const patterns = Array.isArray(listing) ? listing : (listing?.packages ?? []);
    if (!Array.isArray(patterns) || patterns.some((pattern) => typeof pattern !== "string"))
      throw new Error('the workspaces must be a list of patterns, such as ["packages/*"]');
    return patterns as string[];
  } catch (error) {
    throw new UsageError(`Could not read ${path}: ${(error as Error).message}`);
  }
}

function packagesMatching(pattern: string, folder: string): string[] {
  const manifests = globSync(posix.join(".", pattern.replaceAll("\\", "/"), "package.json"), {
    cwd: folder,
    expandDirectories: false,
    ignore: ["**/node_modules/**"],
  });
  return manifests.sort().map((path) => resolve(folder, dirname(path)));
}

/** The workspace packages of a monorepo, without the root package. */
export function workspacesOf(root: Package): Package[] {
  const patterns = patternsOf(root);
  const excludes = (pattern: string): boolean => pattern.startsWith("!");
  // For npm, a later pattern can bring back a folder that `!` left out. For pnpm, `!` always wins.
  if (hasPnpmFile(root.folder)) patterns.push(...patterns.filter(excludes));
  const folders = new Set<string>();
  for (const pattern of patterns) {
    for (const folder of packagesMatching(pattern.replace(/^!/, ""), root.folder)) {
      if (excludes(pattern)) folders.delete(folder);
      else if (folder !== root.folder) folders.add(folder);
    }
  }
  return [...folders].map(readPackage);
}

/** The packages above this one that have workspaces, the nearest first. */
export const rootsAbove = ({ folder }: Package): Package[] =>
  foldersAround(folder)
    .slice(1)
    .filter(isPackage)
    .map(readPackage)
    .filter((around) => patternsOf(around).length > 0);

export const usesPnpm = ({ folder }: Package): boolean =>
  foldersAround(folder).some(
    (around) => hasPnpmFile(around) || existsSync(join(around, "pnpm-lock.yaml")),
  );
