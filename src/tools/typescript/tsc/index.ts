import { dirname } from "node:path";
import { requirePeer, resolvePeer, UsageError } from "../../../peers";
import { runClassicTsc } from "./classic";
import { runNativeTsc } from "./native";

export async function runTsc(args: string[]): Promise<void> {
  // Both are needed; say so now, not in the middle of a run.
  resolvePeer("@babel/core", "/package.json");
  const folder = dirname(resolvePeer("typescript", "/package.json"));
  const { version } = requirePeer<{ version: string }>("typescript", "/package.json");
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major >= 7) return runNativeTsc(folder, args);
  if (major === 6 || (major === 5 && minor >= 7)) return runClassicTsc(folder, args);
  throw new UsageError(`TypeScript ${version} is too old. Install version 5.9 or later.`);
}
