// Unless it compiles each file alone, ts-jest reads imported files itself, and checks types.
import { existsSync, readFileSync } from "node:fs";
import { isProjectSource } from "../../project/file-names";
import { UsageError } from "../../project/peers";
import { lowerOrThrow } from "../../text/reader";
import type { Options, Transformer } from "./transformer";

interface Settings {
  isolatedModules: boolean;
  shouldReportDiagnostics(fileName: string): boolean;
  shouldStringifyContent(fileName: string): boolean;
}

type TsJest = Transformer & { _configsFor(options: Options): Settings };

export const isTsJest = (transformer: Transformer): transformer is TsJest =>
  "_configsFor" in transformer;

/** In place of Jest's cache of files, where ts-jest looks before it goes to the disk. */
export class LoweredFiles extends Map<string, string> {
  override get(fileName: string): string | undefined {
    if (!this.has(fileName) && isProjectSource(fileName) && existsSync(fileName)) {
      const code = readFileSync(fileName, "utf8");
      this.set(fileName, lowerOrThrow(fileName, code)?.text ?? code);
    }
    return super.get(fileName);
  }
}

/** Whether ts-jest will run the file, and not make a string of it. It throws if that cannot work. */
export function compilesClauses(tsJest: TsJest, fileName: string, options: Options): boolean {
  const settings = tsJest._configsFor(options);
  if (settings.shouldStringifyContent(fileName)) return false;
  if (settings.isolatedModules || !settings.shouldReportDiagnostics(fileName)) return true;
  throw new UsageError(
    `${fileName} has loop clauses, whose types ts-jest cannot check. Set "isolatedModules": true in tsconfig.json, or give ts-jest "diagnostics": false, and check types with: loop-clauses tsc`,
  );
}
