// The tools that write declarations let TypeScript read from disk, past every plugin. From a file
// with clauses it infers `any`, and it offers no hook but its own `sys`.
import { resolve } from "node:path";
import type * as ts from "typescript";
import { isProjectSource } from "../project/file-names";
import { lowering, mayNeedLowering, withPositionInMessage } from "../text/reader";

/** The text that `loop-clauses tsc` checks. Nothing for a plain file. */
export function textToCheck(code: string, fileName: string): string | undefined {
  if (!isProjectSource(fileName) || !mayNeedLowering(code, fileName)) return undefined;
  const { examineForChecker, lowerToText } = lowering();
  return withPositionInMessage(fileName, () => {
    const { errors: [error] = [], analyzed } = examineForChecker(code, fileName) ?? {};
    if (error) throw error;
    return analyzed && lowerToText(analyzed, { purpose: "check" }).text;
  });
}

const served = new WeakSet<ts.System>();

const servedFiles = new Set<string>();

/** Whether TypeScript has read this source file through us. */
export const wasServed = (fileName: string): boolean =>
  isProjectSource(fileName) && servedFiles.has(resolve(fileName));

/** It loads no TypeScript, and so finds the very one that the tool uses. */
export function serveLoadedTypeScript(onMistake: (fileName: string, error: Error) => void): void {
  for (const path of Object.keys(require.cache)) {
    if (!/[\\/]lib[\\/]typescript\.js$/.test(path)) continue;
    const { sys } = require.cache[path]?.exports as Partial<typeof ts>;
    if (!sys || served.has(sys)) continue;
    served.add(sys);
    const readFile = sys.readFile.bind(sys);
    sys.readFile = (fileName, encoding) => {
      const code = readFile(fileName, encoding);
      servedFiles.add(resolve(fileName));
      try {
        return code && (textToCheck(code, fileName) ?? code);
      } catch (error) {
        // TypeScript would take the file for missing, and keep the reason to itself.
        onMistake(fileName, error as Error);
        return code;
      }
    };
  }
}
