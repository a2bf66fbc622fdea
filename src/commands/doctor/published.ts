// The files with clauses that would reach a package's users as code to run.
import { createRequire } from "node:module";
import { join, posix } from "node:path";
import { HAS_SCRIPT_BLOCKS, SOURCE_FILE } from "../../project/file-names";
import { fileAt, hasClauses, withImports } from "./files";
import type { Package } from "../../project/packages";
import { expand, wordsOf } from "./scripts";

/** npm's own list. It takes a tree of installed packages, and needs only this much of it. */
const packlist = createRequire(__filename)("npm-packlist") as (tree: object) => Promise<string[]>;

const JAVASCRIPT = /\.[cm]?js$/;

const stringsIn = (value: unknown): string[] =>
  typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(stringsIn);

/** In an entry of `exports`, `*` stands for any text. */
const matches = (name: string, entry: string): boolean =>
  new RegExp(`^${entry.replace(/[^\w*]/g, "\\$&").replaceAll("*", ".*")}$`).test(name);

const isWithin = (name: string, folder: string): boolean =>
  posix.join("/", name, "/").startsWith(posix.join("/", folder, "/"));

/** Source that only a source map points to is not run. */
function codeToRun(shipped: string[], { folder, manifest }: Package): string[] {
  const { main, module, browser, bin, exports, imports, types, svelte } = manifest;
  const entries = stringsIn([main, module, browser, bin, exports, imports, types, svelte]);
  const isEntry = (name: string): boolean =>
    entries.some(
      (entry) =>
        matches(name, posix.normalize(entry)) || fileAt(join(folder, entry)) === join(folder, name),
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

export async function publishedWithClauses(
  project: Package,
  members: Package[],
): Promise<string[]> {
  const { folder, manifest } = project;
  const bin = typeof manifest.bin === "string" ? { bin: manifest.bin } : manifest.bin;
  const shipped = await packlist({
    path: folder,
    package: { ...manifest, bin, bundleDependencies: [] },
    isProjectRoot: true,
    workspaces: new Map(members.map((member) => [member.folder, member.folder])),
  });
  const guarded = guardedPaths(project);
  return codeToRun(shipped, project)
    .filter((name) => !guarded.some((path) => isWithin(name, path)))
    .filter((name) => hasClauses(join(folder, name)))
    .sort();
}
