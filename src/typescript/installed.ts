// Which TypeScript a project has.
import fs from "node:fs";
import module, { createRequire } from "node:module";
import path, { dirname, join } from "node:path";
import url, { pathToFileURL } from "node:url";
import { isAtLeast, requireVersion, resolvePeer } from "../project/peers";

export interface Compiler {
  folder: string;
  version: string;
  /** From 7 on, TypeScript is a native program. */
  isNative: boolean;
}

interface Manifest {
  version: string;
  dependencies?: Record<string, string>;
}

/** `@typescript/typescript6`, installed under the name `typescript`, only re-exports this package. */
const FORWARDED = "@typescript/old";

function compilerAt(manifestPath: string): Compiler {
  const require = createRequire(manifestPath);
  const { version, dependencies = {} } = require(manifestPath) as Manifest;
  return FORWARDED in dependencies
    ? compilerAt(require.resolve(`${FORWARDED}/package.json`))
    : { folder: dirname(manifestPath), version, isNative: isAtLeast(version, "7.0") };
}

/** The TypeScript that a file in this folder would import, of whatever version. */
export function findCompiler(folder: string): Compiler | undefined {
  try {
    return compilerAt(createRequire(join(folder, "index.js")).resolve("typescript/package.json"));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "MODULE_NOT_FOUND") return undefined;
    throw error;
  }
}

/** The project's TypeScript, or else the one installed beside this package. Throws if it is too old or missing. */
export function requireCompiler(folder: string): Compiler {
  const compiler = findCompiler(folder) ?? compilerAt(resolvePeer("typescript", "/package.json"));
  requireVersion("typescript", compiler.version);
  return compiler;
}

/** The path of TypeScript 7's executable. It is found by the module that its own `tsc` script uses. */
export async function executableOf({ folder }: Compiler): Promise<string> {
  const finder = pathToFileURL(join(folder, "lib/getExePath.js")).href;
  const { default: find } = (await import(finder)) as { default: (modules: object) => string };
  return find({ fs, module, path, url });
}

/** Loads a file of TypeScript 7's API, such as `sync/api.js`. */
export const importApi = <Module>({ folder }: Compiler, file: string): Promise<Module> =>
  import(pathToFileURL(join(folder, "dist/api", file)).href) as Promise<Module>;
