import type * as ts from "typescript";
import { isProjectSource } from "../../project/file-names";
import { mayHaveNewSyntax } from "../../compiler/scan";
import { loadLinting } from "./on-demand";

export const textToCheck = (code: string, fileName: string): string =>
  isProjectSource(fileName) && mayHaveNewSyntax(code, fileName)
    ? loadLinting().lowerForReading(code, fileName)
    : code;

let isInstalled = false;

function loadedTypeScript(): typeof ts | undefined {
  const path = Object.keys(require.cache).find((path) =>
    /[\\/]typescript[\\/]lib[\\/]typescript\.js$/.test(path),
  );
  return path === undefined ? undefined : (require.cache[path]?.exports as typeof ts);
}

/**
 * For typed rules, TypeScript reads the files that a linted file imports, past any processor. It
 * would infer wrong types from their clauses, and offers no hook but its own `sys`.
 */
export function lowerImportedFiles(): void {
  if (isInstalled) return;
  isInstalled = true;
  const sys = loadedTypeScript()?.sys;
  if (!sys) return;
  const readFile = sys.readFile.bind(sys);
  sys.readFile = (fileName, encoding) => {
    const code = readFile(fileName, encoding);
    return code && textToCheck(code, fileName);
  };
}
