// Loads the project's own copy of a tool that we work with, such as Babel or TypeScript.
import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve, sep } from "node:path";

/** A problem with the user's set-up or command line. Its message is all that they need. */
export class UsageError extends Error {}

/**
 * The paths to resolve a peer from, best first. Our own folder is not enough: in a monorepo this
 * package may be installed at the root, beside another workspace's version of the tool.
 */
function placesFor(name: string, from: string | undefined): string[] {
  const [, script = ""] = process.argv;
  const program = existsSync(script) ? realpathSync(script) : "";
  const workingFolder = join(process.cwd(), sep);
  return [
    // If the running program is that tool, as ESLint is for our plugin, use that very copy.
    ...(program.includes(join(sep, "node_modules", name, sep)) ? [program] : []),
    ...(from === undefined ? [] : [resolve(from)]),
    // If we are installed below the working folder, we are nearer to the project than it is.
    ...(__filename.startsWith(workingFolder) ? [__filename] : []),
    workingFolder,
    __filename,
  ];
}

/** The path of a file in the project's own copy of a peer. `from` is a file of that project. */
export function resolvePeer(name: string, file: string = "", from?: string): string {
  for (const place of placesFor(name, from)) {
    try {
      return createRequire(place).resolve(name + file);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  throw new UsageError(
    `This part of babel-plugin-loop-clauses needs the package "${name}". Install it with: npm install --save-dev ${name}`,
  );
}

export function requirePeer<Module>(name: string, file?: string, from?: string): Module {
  return createRequire(__filename)(resolvePeer(name, file, from)) as Module;
}

/**
 * The oldest version of each tool that we work with. package.json allows any version of the optional
 * peers, so that an old Prettier does not block the install for someone who only wants the Babel plugin.
 */
const OLDEST = {
  "@babel/core": "7.24",
  eslint: "8.40",
  prettier: "3.0",
  typescript: "5.0",
};

export function isAtLeast(version: string, oldest: string): boolean {
  const [[major = 0, minor = 0], [oldestMajor = 0, oldestMinor = 0]] = [version, oldest].map(
    (text) => text.split(".").map(Number),
  ) as [number[], number[]];
  return major > oldestMajor || (major === oldestMajor && minor >= oldestMinor);
}

export function requireVersion(name: keyof typeof OLDEST, version: string): void {
  if (isAtLeast(version, OLDEST[name])) return;
  throw new UsageError(
    `babel-plugin-loop-clauses needs ${name} ${OLDEST[name]} or later, and found ${version}. Update it with: npm install --save-dev ${name}@latest`,
  );
}
