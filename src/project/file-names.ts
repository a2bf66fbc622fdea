import { existsSync, realpathSync } from "node:fs";

export const SOURCE_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/i;

export const HAS_SCRIPT_BLOCKS = /\.(?:html?|vue|svelte|astro)$/i;

/** Where an opening tag ends. Whether it is one, and not text that looks like one, takes a parser. */
export const SCRIPT_TAG = /<script(?=[\s/>])(?:=\s*(?:"[^"]*"|'[^']*')|=(?!\s*["'])|[^=>])*>/i;

export const isDeclarationFile = (fileName: string): boolean =>
  /\.d\.(?:[^./\\]+\.)?[cm]?ts$/i.test(fileName);

export const isTypeScript = (fileName: string): boolean => /\.(?:[cm]?ts|tsx)$/i.test(fileName);

const IN_NODE_MODULES = /(?:^|[\\/])node_modules[\\/]/;

/** A workspace package is only linked into `node_modules`, and is the user's own. */
export const isDependency = (fileName: string): boolean =>
  IN_NODE_MODULES.test(fileName) &&
  (!existsSync(fileName) || IN_NODE_MODULES.test(realpathSync.native(fileName)));

/** Dependencies and declaration files have no clauses, and are too many to read for nothing. */
export const isProjectSource = (fileName: string): boolean =>
  SOURCE_FILE.test(fileName) && !isDeclarationFile(fileName) && !isDependency(fileName);
