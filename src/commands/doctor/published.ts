// The files with clauses that would reach a package's users as code to run.
import { createRequire } from "node:module";
import { join, posix, sep } from "node:path";
import { HAS_SCRIPT_BLOCKS, SOURCE_FILE } from "../../project/file-names";
import { isPackage, readPackage, type Package } from "../../project/packages";
import { rootsAbove, usesPnpm } from "../../project/workspaces";
import { hasClauses } from "../../text/has-clauses";
import { expand, wordsOf } from "./scripts";
import { ownFileAt, withImports } from "./settings";

/** The list of files that npm packs. It takes npm's tree of packages, and reads only a few fields. */
const packlist = createRequire(__filename)("npm-packlist") as (
  tree: object,
  options: object,
) => Promise<string[]>;

const JAVASCRIPT = /\.[cm]?js$/;

const stringsIn = (value: unknown): string[] =>
  typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(stringsIn);

/** In an entry of `exports`, `*` stands for any text. */
const matches = (name: string, entry: string): boolean =>
  new RegExp(`^${entry.replace(/[^\w*]/g, "\\$&").replaceAll("*", ".*")}$`).test(name);

const isWithin = (name: string, folder: string): boolean =>
  posix.join("/", name, "/").startsWith(posix.join("/", folder, "/"));

/** The shipped files that users can load. Source that only a source map points to is never run. */
function codeToRun(shipped: string[], { folder, manifest }: Package): string[] {
  const { main, module, browser, bin, exports, imports, types, svelte } = manifest;
  const entries = stringsIn([main, module, browser, bin, exports, imports, types, svelte]);
  const isEntry = (name: string): boolean =>
    entries.some(
      (entry) =>
        matches(name, posix.normalize(entry)) ||
        ownFileAt(join(folder, entry)) === join(folder, name),
    );
  const isSource = (name: string): boolean =>
    SOURCE_FILE.test(name) || HAS_SCRIPT_BLOCKS.test(name);
  const code = shipped.filter((name) => isSource(name) || (!posix.extname(name) && isEntry(name)));
  const named = code.filter(isEntry);
  const reached = new Set(withImports(named.map((name) => join(folder, name))));
  // Without `exports` anyone may import any file, and an entry may load its neighbours by a computed name.
  const isOpen = (name: string): boolean =>
    !exports || named.some((entry) => isWithin(name, posix.dirname(entry)));
  return code.filter(
    (name) => reached.has(join(folder, name)) || (JAVASCRIPT.test(name) && isOpen(name)),
  );
}

/** The paths that an `eject --check` keeps from being packed with clauses. */
function guardedPaths(project: Package): string[] {
  const { prepack, prepare } = project.manifest.scripts ?? {};
  const script = expand([prepack, prepare].join("\n"), project);
  return Array.from(script.matchAll(/loop-clauses eject --check ([^&|;\n]*)(?:&&|$)/gm)).flatMap(
    ([, paths]) => wordsOf(paths!),
  );
}

/**
 * pnpm publishes with the fields of `publishConfig` in place of the package's own, and packs its
 * `directory`. Nothing if that folder is yet to be built. npm ignores those fields.
 */
function asPublished(project: Package): Package | undefined {
  if (!usesPnpm(project)) return project;
  const packed = join(project.folder, project.manifest.publishConfig?.directory ?? ".");
  if (!isPackage(packed)) return undefined;
  const own = readPackage(packed).manifest;
  return { folder: packed, manifest: { ...own, ...own.publishConfig } };
}

/** The paths of the files. Nothing if the package cannot be packed yet. */
export async function publishedWithClauses(
  project: Package,
  members: Package[],
): Promise<string[] | undefined> {
  const published = asPublished(project);
  if (!published) return undefined;
  const { folder, manifest } = published;
  const bin = typeof manifest.bin === "string" ? { bin: manifest.bin } : manifest.bin;
  const shipped = await packlist(
    {
      path: folder,
      package: { ...manifest, bin, bundleDependencies: [] },
      isProjectRoot: true,
      workspaces: new Map(members.map((member) => [member.folder, member.folder])),
    },
    {
      // npm also obeys the ignore files between a workspace and its root. pnpm may not.
      prefix: usesPnpm(project) ? undefined : rootsAbove(project)[0]?.folder,
      workspaces: [folder],
    },
  );
  const guarded = guardedPaths(project).map((path) => join(project.folder, path, sep));
  return codeToRun(shipped, published)
    .map((name) => join(folder, name))
    .filter((path) => !guarded.some((start) => join(path, sep).startsWith(start)))
    .filter(hasClauses)
    .sort();
}
