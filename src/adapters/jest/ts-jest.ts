// Without `isolatedModules`, ts-jest does more than compile the text that it is given: it reads imported
// files from the disk, and checks types. So it needs the text that both runs and checks, for every file.
import { existsSync, readFileSync } from "node:fs";
import { isProjectSource } from "../../project/file-names";
import { UsageError } from "../../project/peers";
import { lowerOrThrow } from "../../text/reader";
import type { Options, Transformer } from "./transformer";

interface Settings {
  isolatedModules: boolean;
  shouldStringifyContent(fileName: string): boolean;
}

type TsJest = Transformer & { _configsFor(options: Options): Settings };

export function isTsJest(transformer: Transformer): transformer is TsJest {
  if ("_configsFor" in transformer) return true;
  // A ts-jest without `_configsFor` is refused. If we treated it as any other transformer, a file
  // that it exports as a string would hold the lowered text instead of the user's.
  if (transformer.constructor?.name !== "TsJestTransformer") return false;
  throw new UsageError(
    "babel-plugin-loop-clauses/jest cannot read the settings of this version of ts-jest. It is tested with ts-jest 29.4; use that, or update the plugin.",
  );
}

/**
 * Replaces Jest's `cacheFS`. ts-jest looks there before it reads a file, and so gets the lowered text.
 * Our patch of `ts.sys` cannot do this job. It gives text that is only fit to be checked, and ts-jest
 * compiles a file from the text that it has read, if the file is new to it.
 */
export class LoweredFiles extends Map<string, string> {
  override get(fileName: string): string | undefined {
    if (!this.has(fileName) && isProjectSource(fileName) && existsSync(fileName)) {
      const code = readFileSync(fileName, "utf8");
      this.set(fileName, lowerOrThrow(fileName, code, { purpose: "compile" })?.text ?? code);
    }
    return super.get(fileName);
  }
}

/** Nothing for a file that ts-jest exports as a string (`stringifyContentPathRegex`), which keeps its clauses. */
export function purposeFor(
  tsJest: TsJest,
  fileName: string,
  options: Options,
): "run" | "compile" | undefined {
  const settings = tsJest._configsFor(options);
  if (settings.shouldStringifyContent(fileName)) return undefined;
  return settings.isolatedModules ? "run" : "compile";
}
