// Typed lint rules and the tools that write declarations let TypeScript read files from disk, without
// calling any plugin. TypeScript would misread a file with clauses, and infer `any` from it. So we
// patch `ts.sys.readFile`, the only hook that it has, to return the lowered text.
import Module from "node:module";
import { resolve } from "node:path";
import type * as ts from "typescript";
import { isDependency, isProjectSource } from "../project/file-names";
import { UsageError } from "../project/peers";
import { asWritten } from "../project/view";
import { readText, withPosition } from "../text/reader";

type OnMistake = (fileName: string, message: string) => void;

const lastRead = new Map<string, { code: string; text: string }>();

/**
 * The text to give a type checker for a file. If the file has a mistake, `onMistake` is called and
 * the text is returned unchanged. Without `onMistake`, such a file is lowered as far as it can be.
 */
export function textToCheck(fileName: string, code: string, onMistake?: OnMistake): string {
  if (!isProjectSource(fileName)) return code;
  const last = lastRead.get(fileName);
  if (last?.code === code) return last.text;
  const reading = readText(fileName, code, { purpose: "check" });
  if (reading.kind === "plain") return code;
  if (reading.kind === "lowered") {
    lastRead.set(fileName, { code, text: reading.text });
    return reading.text;
  }
  onMistake?.(fileName, withPosition(reading.mistakes[0], fileName));
  return onMistake ? code : (reading.bestEffort?.text ?? code);
}

/** Before 5.5, `tsserverlibrary.js` is a whole second copy of the compiler. */
const TYPESCRIPT_LIBRARY = /[\\/]lib[\\/](?:typescript|tsserverlibrary)\.js$/;

const patched = new WeakSet<ts.System>();
const filesRead = new Set<string>();
let reportMistake: OnMistake | undefined;
let isWatchingLoads = false;
let showsVueFiles = false;

/** For a tool that hands TypeScript the scripts of the Vue components that it reads through `ts.sys`. */
export function showVueFiles(): void {
  showsVueFiles = true;
}

/**
 * The purpose is `compile`, because with `check` the reader does not look for a component's scripts.
 * A component with a mistake is left as written, for the bundler to report.
 */
function componentToCheck(fileName: string, code: string): string {
  const reading = readText(fileName, code, { purpose: "compile" });
  return reading.kind === "lowered" ? reading.text : code;
}

/** Whether some copy of TypeScript has read this source file through the patch. */
export const wasReadThroughPatch = (fileName: string): boolean =>
  isProjectSource(fileName) && filesRead.has(resolve(fileName));

function patchIfTypeScript({ filename, exports }: NodeJS.Module): void {
  if (!TYPESCRIPT_LIBRARY.test(filename)) return;
  const { sys, createCompilerHost, version } = exports as Partial<typeof ts>;
  if (!sys || !createCompilerHost || patched.has(sys)) return;
  patched.add(sys);
  const readFile = sys.readFile.bind(sys);
  sys.readFile = (fileName, encoding) => {
    filesRead.add(resolve(fileName));
    const code = readFile(fileName, encoding);
    if (code && showsVueFiles && fileName.endsWith(".vue") && !isDependency(fileName))
      return componentToCheck(fileName, code);
    // A mistake goes to a callback, because TypeScript would catch an error and call the file missing.
    return code && textToCheck(fileName, asWritten(fileName, code), reportMistake);
  };

  // If a later TypeScript read files in another way, it would infer wrong types in silence.
  const probe = resolve(filename, "loop-clauses-probe");
  createCompilerHost({}).readFile(probe);
  if (!filesRead.delete(probe))
    throw new UsageError(
      `TypeScript ${version} does not read files through \`ts.sys.readFile\`, so it cannot be shown loop clauses. Update babel-plugin-loop-clauses, or use an earlier TypeScript.`,
    );
}

/** Patches each copy of TypeScript that the process has loaded or will load. It loads none itself. */
export function patchReadFile(onMistake?: OnMistake): void {
  reportMistake = onMistake ?? reportMistake;
  if (isWatchingLoads) return;
  isWatchingLoads = true;
  for (const loaded of Object.values(require.cache)) if (loaded) patchIfTypeScript(loaded);

  const prototype = Module.prototype as NodeJS.Module & { load: (fileName: string) => void };
  const { load } = prototype;
  prototype.load = function (fileName) {
    load.call(this, fileName);
    patchIfTypeScript(this);
  };
}
