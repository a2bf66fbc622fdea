// The package in a folder, and its workspaces.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { UsageError } from "../../project/peers";
import { decode } from "../../text";
import { isFile } from "./files";

export interface Manifest {
  name?: string;
  version?: string;
  private?: boolean;
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  workspaces?: string[] | { packages?: string[] };
  [key: string]: unknown;
}

export interface Package {
  folder: string;
  manifest: Manifest;
}

export function readPackage(folder: string): Package {
  const path = join(folder, "package.json");
  try {
    const manifest = JSON.parse(decode(readFileSync(path)).code) as Manifest;
    if (Object.values(manifest.scripts ?? {}).some((script) => typeof script !== "string"))
      throw new Error("each script must be a string");
    return { folder, manifest };
  } catch (error) {
    throw new UsageError(`Could not read ${path}: ${(error as Error).message}`);
  }
}

const foldersAround = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...foldersAround(dirname(folder))];

const wildcard = (pattern: string): RegExp =>
  new RegExp(`^${pattern.replace(/[^\w*]/g, "\\$&").replaceAll("*", ".*")}$`);

/** In a name, `*` stands for any text. */
export const matches = (text: string, pattern: string): boolean => wildcard(pattern).test(text);

function foldersMatching(folder: string, [part, ...rest]: string[]): string[] {
  if (part === undefined) return [folder];
  if (part === "." || part === "") return foldersMatching(folder, rest);
  const inner = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !/^(?:node_modules$|\.)/.test(entry.name))
    .filter(({ name }) => matches(name, part))
    .map(({ name }) => join(folder, name));
  return part === "**"
    ? [
        ...foldersMatching(folder, rest),
        ...inner.flatMap((at) => foldersMatching(at, [part, ...rest])),
      ]
    : inner.flatMap((at) => foldersMatching(at, rest));
}

function workspacePatterns({ folder, manifest: { workspaces } }: Package): string[] {
  const pnpm = join(folder, "pnpm-workspace.yaml");
  if (!isFile(pnpm)) return Array.isArray(workspaces) ? workspaces : (workspaces?.packages ?? []);
  const [, list = ""] = /^packages:([^]*?)(?=^\w|(?![^]))/m.exec(readFileSync(pnpm, "utf8")) ?? [];
  return list.replace(/#.*|^\s*- /gm, " ").match(/[^\s"',[\]]+/g) ?? [];
}

const hasManifest = (folder: string): boolean => isFile(join(folder, "package.json"));

/** A package, and then those that have workspaces around it. */
export const withRoots = (project: Package): Package[] => [
  project,
  ...foldersAround(project.folder)
    .slice(1)
    .filter(hasManifest)
    .map(readPackage)
    .filter((around) => workspacePatterns(around).length > 0),
];

/** The nearest package, and then its workspaces. */
export function packagesAt(start: string): [Package, ...Package[]] {
  const folder = foldersAround(start).find(hasManifest);
  if (!folder) throw new UsageError("There is no package.json here. Run doctor in your project.");
  const root = readPackage(folder);
  const members = new Set<string>();
  for (const pattern of workspacePatterns(root)) {
    for (const member of foldersMatching(folder, pattern.replace(/^!/, "").split("/"))) {
      if (pattern.startsWith("!")) members.delete(member);
      else if (member !== folder) members.add(member);
    }
  }
  return [root, ...[...members].filter(hasManifest).map(readPackage)];
}

export const dependsOn = ({ manifest }: Package, name: string): boolean =>
  name in { ...manifest.dependencies, ...manifest.devDependencies };

export function installedVersion({ folder }: Package, name: string): string | undefined {
  const installed = foldersAround(folder)
    .map((around) => join(around, "node_modules", name))
    .find((candidate) => isFile(join(candidate, "package.json")));
  return installed && readPackage(installed).manifest.version;
}
