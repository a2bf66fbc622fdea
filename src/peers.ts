import { createRequire } from "node:module";
import { join } from "node:path";

/** A problem with the user's set-up or command line. Its message is all that they need. */
export class UsageError extends Error {}

/** The path of a file in a peer dependency: the one installed beside us, or else the project's. */
export function resolvePeer(name: string, file: string = ""): string {
  for (const from of [__filename, join(process.cwd(), "package.json")]) {
    try {
      return createRequire(from).resolve(name + file);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  throw new UsageError(
    `This part of babel-plugin-loop-clauses needs the package "${name}". Install it with: npm install --save-dev ${name}`,
  );
}

export function requirePeer<Module>(name: string, file?: string): Module {
  return createRequire(__filename)(resolvePeer(name, file)) as Module;
}

/** The first version of each tool that we work with. The peer ranges stay open, so as to block no install. */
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
