// Asks a project's own TypeScript about texts that are not on disk.
import { dirname } from "node:path";
import { isAtLeast } from "../../project/peers";
import { findCompiler } from "../installed";
import { classicCheck } from "./classic";
import { nativeCheck } from "./native";
import type { Check, Texts, TypeProblem } from "./types";

export type { TypeProblem };

/** One for each installed TypeScript, so that a second question reuses the first one's work. */
const checks = new Map<string, Check>();

/**
 * `texts` maps absolute paths to plain code. Each text is type-checked as if it were the file at its
 * path, with that file's tsconfig. A file with no TypeScript or no tsconfig is missing from the result.
 */
export async function checkTexts(texts: Texts): Promise<Map<string, TypeProblem[]>> {
  const groups = new Map<Check, Map<string, string>>();
  for (const [fileName, text] of texts) {
    const compiler = findCompiler(dirname(fileName));
    if (!compiler || !isAtLeast(compiler.version, "5.0")) continue;
    const check =
      checks.get(compiler.folder) ??
      (compiler.isNative ? await nativeCheck(compiler) : classicCheck(compiler));
    checks.set(compiler.folder, check);
    groups.set(check, (groups.get(check) ?? new Map<string, string>()).set(fileName, text));
  }
  return new Map([...groups].flatMap(([check, group]) => [...check(group)]));
}
