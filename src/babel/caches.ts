// Babel's hosts keep compiled files between runs, and none of them looks at a plugin's version. After an
// upgrade of this package they would go on serving the old output. This file tells them in two ways.
import type * as Crypto from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface CacheApi {
  cache: { using(value: () => string): unknown };
  addExternalDependency(fileName: string): void;
}

const LIB = join(__dirname, "..");
const MANIFEST = join(LIB, "..", "package.json");

function scriptsIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return scriptsIn(path);
    return path.endsWith(".js") ? [path] : [];
  });
}

let knownFingerprint: string | undefined;

/** The version alone is not enough: two tarballs that were packed from a checkout have the same one. */
function fingerprint(): string {
  if (knownFingerprint !== undefined) return knownFingerprint;
  const scripts = ["babel", "compiler"].flatMap((folder) => scriptsIn(join(LIB, folder))).sort();
  // Loading node:crypto takes several milliseconds, and only a host with a cache gets here.
  const hash = (module.require("node:crypto") as typeof Crypto).createHash("sha256");
  for (const file of [MANIFEST, ...scripts]) hash.update(readFileSync(file));
  return (knownFingerprint = hash.digest("hex").slice(0, 16));
}

/**
 * babel-jest, @babel/register and babel-loader 8 and 9 make their keys from Babel's options with
 * `JSON.stringify`. That leaves out a function, such as the plugin or its hooks, unless it has `toJSON`.
 */
export function showInCacheKeys(pluginOrHook: object): void {
  Object.defineProperty(pluginOrHook, "toJSON", { value: fingerprint });
}

/**
 * Given a dependency, babel-loader 8 and 9 stop caching altogether. So does 10 under Rspack, where it
 * cannot read a file's time. Neither tells a plugin who is calling, so we look at what is loaded.
 */
function wouldStopCaching(): boolean {
  return Object.entries(require.cache).some(([path, loaded]) => {
    if (/[\\/]@rspack[\\/]binding[\\/]/.test(path)) return true;
    if (!path.endsWith("package.json")) return false;
    const { name, version = "" } = (loaded?.exports ?? {}) as { name?: string; version?: string };
    return name === "babel-loader" && parseInt(version) < 10;
  });
}

/** babel-loader 10 compiles a file again when such a dependency has a new time, as after an install. */
export function dependOnThisInstall(api: CacheApi): void {
  if (wouldStopCaching()) return;
  // Babel refuses an external dependency unless the plugin also says when it must be loaded again.
  // Within one process that is never, so the cache key is a constant.
  api.cache.using(() => MANIFEST);
  // pnpm keeps the old version's folder after an upgrade, and changes only the links that led to it.
  const links = module.paths.map((folder) =>
    join(folder, "babel-plugin-loop-clauses/package.json"),
  );
  for (const file of new Set([MANIFEST, ...links.filter(existsSync)]))
    api.addExternalDependency(file);
}
