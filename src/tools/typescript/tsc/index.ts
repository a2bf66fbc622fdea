import { createRequire } from "node:module";
import { dirname } from "node:path";
import { isAtLeast, requireVersion, resolvePeer, UsageError } from "../../../peers";
import { runClassicTsc } from "./classic";
import { runNativeTsc } from "./native";

interface Manifest {
  version: string;
  dependencies?: Record<string, string>;
}

/** `@typescript/typescript6`, installed under the name `typescript`, only forwards to this one. */
const FORWARDED = "@typescript/old";

function findCompiler(manifestPath: string): { folder: string; version: string } {
  const require = createRequire(manifestPath);
  const { version, dependencies = {} } = require(manifestPath) as Manifest;
  return FORWARDED in dependencies
    ? findCompiler(require.resolve(`${FORWARDED}/package.json`))
    : { folder: dirname(manifestPath), version };
}

export async function runTsc(args: string[]): Promise<void> {
  // Both are needed; say so now, not in the middle of a run.
  resolvePeer("@babel/core", "/package.json");
  const { folder, version } = findCompiler(resolvePeer("typescript", "/package.json"));
  requireVersion("typescript", version);
  if (!isAtLeast(version, "7.0")) return runClassicTsc(folder, args);
  if (isAtLeast(version, "7.1")) return runNativeTsc(folder, args);
  throw new UsageError(
    `TypeScript ${version} has no API to check loop clauses with. The first 7 that has one is 7.1. Update it with: npm install --save-dev typescript@latest`,
  );
}
