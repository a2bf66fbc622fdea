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
