// What kind of file this is, from its name or from how its text starts.
import { existsSync, realpathSync } from "node:fs";
import { dirname } from "node:path";

export const SOURCE_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/i;

export const HAS_SCRIPT_BLOCKS = /\.(?:html?|vue|svelte|astro)$/i;

/** The first line of a script that has no extension, such as a package's command. */
export const RUNS_JAVASCRIPT = /^#!.*\b(?:node|nodejs|bun|tsx|zx)\b/;

/** Matches an opening `<script>` tag, and also text that only looks like one, as in a comment. */
export const SCRIPT_TAG = /<script(?=[\s/>])(?:=\s*(?:"[^"]*"|'[^']*')|=(?!\s*["'])|[^=>])*>/i;

/** An Astro page up to its opening `---`. Before Astro 7, an HTML comment could stand above that. */
export const FRONT_MATTER_START = /^(?:\s*(?=(<!--[^]*?-->))\1)*[^<{]*?---/;

export const isDeclarationFile = (fileName: string): boolean =>
  /\.d\.(?:[^./\\]+\.)?[cm]?ts$/i.test(fileName);

export const isTypeScript = (fileName: string): boolean => /\.(?:[cm]?ts|tsx)$/i.test(fileName);

const IN_NODE_MODULES = /(?:^|[\\/])node_modules[\\/]/;

/** A workspace package that is linked into `node_modules` is the user's own code, and no dependency. */
export const isDependency = (fileName: string): boolean =>
  IN_NODE_MODULES.test(fileName) &&
  (!existsSync(fileName) || IN_NODE_MODULES.test(realpathSync.native(fileName)));

const isDependencyByFolder = new Map<string, boolean>();

/** For a hook that sees every file that a program loads. It asks the disk only once for each folder. */
export function isInFolderOfDependency(fileName: string): boolean {
  if (!IN_NODE_MODULES.test(fileName)) return false;
  const folder = dirname(fileName);
  // A file that is not there yet says nothing about whether its folder is a link.
  if (!isDependencyByFolder.has(folder) && existsSync(fileName))
    isDependencyByFolder.set(folder, isDependency(fileName));
  return isDependencyByFolder.get(folder) ?? true;
}

/** Leaves out dependencies and declaration files. They have no clauses, and scanning them costs time. */
export const isProjectSource = (fileName: string): boolean =>
  SOURCE_FILE.test(fileName) && !isDeclarationFile(fileName) && !isDependency(fileName);
