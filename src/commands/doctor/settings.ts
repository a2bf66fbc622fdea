// A project's configs, read as text. None is run.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, parse, resolve } from "node:path";
import { parseDocument } from "yaml";
import { statOf } from "../../project/disk";
import { isDependency } from "../../project/file-names";
import type { Package } from "../../project/packages";
import { entriesOf } from "../../project/walk";
import { rootsAbove } from "../../project/workspaces";
import { decode } from "../../text";
import type { Tool } from "./tools";

const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;

/** A larger file is a bundle or data. Nobody keeps settings there, and reading it would take long. */
const LARGEST_CONFIG = 1_000_000;
const STRING_OR_COMMENT =
  /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`|\\.)|\/\/.*|\/\*[^]*?\*\/|(?<=^|\s)#\s.*/gm;
const OUR_IMPORT =
  /^(?:import ([\w$]+) from|(?:const|let|var) ([\w$]+) = require\()\s*["'][\w-]*loop-clauses[\w/-]*["']/gm;

/** Without what has no effect: comments, and an import of our package that nothing uses. */
function readSettings(path: string): string {
  if (statOf(path)!.size > LARGEST_CONFIG) return "";
  const { code } = decode(readFileSync(path));
  // A file such as .prettierrc may hold JSON or YAML.
  if (/\.ya?ml$/.test(path) || (/\.\w+rc$/.test(path) && !/^\s*[{/]/.test(code)))
    return String(parseDocument(code).contents);
  const text = code.replace(STRING_OR_COMMENT, "$1");
  const words = new Set(text.replace(OUR_IMPORT, "").match(/[\w$]+/g));
  return text.replace(OUR_IMPORT, (line, imported?: string, required?: string) =>
    words.has((imported ?? required)!) ? line : "",
  );
}

const texts = new Map<string, string>();

function settingsIn(path: string): string {
  if (!texts.has(path)) texts.set(path, readSettings(path));
  return texts.get(path)!;
}

const ENDINGS = ["", ".js", ".cjs", ".mjs", ".ts", ".cts", ".mts", ".jsx", ".tsx", ".json"];

/** The file that a path means to Node, a bundler or TypeScript. Nothing if it is not the project's. */
export const ownFileAt = (path: string): string | undefined =>
  [path, path.replace(/js(x?)$/, "ts$1"), join(path, "index")]
    .flatMap((stem) => ENDINGS.map((ending) => stem + ending))
    .find((candidate) => isFile(candidate) && !isDependency(candidate));

function imported(specifier: string, from: string): string | undefined {
  if (specifier.startsWith(".")) return ownFileAt(resolve(dirname(from), specifier));
  if (specifier.startsWith("babel-plugin-loop-clauses")) return undefined;
  try {
    // A workspace may share its settings as a package.
    return ownFileAt(createRequire(from).resolve(specifier));
  } catch {
    return undefined;
  }
}

const SPECIFIER = /(?:\bfrom|\bimport\(?|\brequire\(|\bextends"?:)\s*["']([^"'\n]+)["']/g;

/** These files, and all of the project's own that they import. */
export function withImports(paths: string[]): string[] {
  const reached = new Set(paths);
  for (const path of reached)
    for (const [, specifier] of settingsIn(path).matchAll(SPECIFIER))
      reached.add(imported(specifier!, path) ?? path);
  return [...reached];
}

export const textOf = (paths: string[]): string => withImports(paths).map(settingsIn).join("\n");

/** A config file or the tool's key in package.json: in the package, or else in a monorepo around it. */
export function configOf(
  { name, configs }: Pick<Tool, "name" | "configs">,
  project: Package,
): string {
  for (const { folder, manifest } of [project, ...rootsAbove(project)]) {
    const paths = entriesOf(folder).map(({ path }) => path);
    for (const stem of configs) {
      const files = paths.filter((path) => parse(path).name === stem && isFile(path));
      if (files.length > 0) return textOf(files);
    }
    if (manifest[name.toLowerCase()]) return JSON.stringify(manifest[name.toLowerCase()]);
  }
  return "";
}

/** npm passes this line of .npmrc to every script. */
export function nodeOptionsOf({ folder }: Package): string {
  const path = join(folder, ".npmrc");
  return (isFile(path) && /^node-options.*/m.exec(readFileSync(path, "utf8"))?.[0]) || "";
}
