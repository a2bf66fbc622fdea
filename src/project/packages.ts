// A package on disk: its package.json, and what is installed for it.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { withoutMark } from "./byte-order-mark";
import { statOf } from "./disk";
import { UsageError } from "./peers";

export interface Manifest {
  name?: string;
  version?: string;
  private?: boolean;
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  workspaces?: string[] | { packages?: string[] };
  publishConfig?: { directory?: string; [key: string]: unknown };
  [key: string]: unknown;
}

export interface Package {
  folder: string;
  manifest: Manifest;
}

export const isPackage = (folder: string): boolean =>
  statOf(join(folder, "package.json"))?.isFile() ?? false;

export function readPackage(folder: string): Package {
  const path = join(folder, "package.json");
  try {
    const manifest = JSON.parse(withoutMark(readFileSync(path, "utf8"))) as Manifest;
    if (Object.values(manifest.scripts ?? {}).some((script) => typeof script !== "string"))
      throw new Error("each script must be a string");
    return { folder, manifest };
  } catch (error) {
    throw new UsageError(`Could not read ${path}: ${(error as Error).message}`);
  }
}

/** A folder and then each of its parents, up to the root of the disk. */
export const foldersAround = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...foldersAround(dirname(folder))];

export function nearestPackage(start: string): Package {
  const folder = foldersAround(start).find(isPackage);
  if (folder) return readPackage(folder);
  throw new UsageError("There is no package.json here. Run this command in your project's folder.");
}

export const dependsOn = ({ manifest }: Package, name: string): boolean =>
  name in { ...manifest.dependencies, ...manifest.devDependencies };

export function installedVersion({ folder }: Package, name: string): string | undefined {
  const installed = foldersAround(folder)
    .map((around) => join(around, "node_modules", name))
    .find(isPackage);
  return installed && readPackage(installed).manifest.version;
}
