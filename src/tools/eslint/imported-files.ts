import type * as ts from "typescript";
import { lowerToText } from "../../print";
import { isProjectSource } from "../../file-names";
import { examineForChecker } from "../../source";

export function textToCheck(code: string, fileName: string): string {
  const analyzed = isProjectSource(fileName)
    ? examineForChecker(code, fileName)?.analyzed
    : undefined;
  return analyzed ? lowerToText(analyzed, { purpose: "check" }).text : code;
}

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
