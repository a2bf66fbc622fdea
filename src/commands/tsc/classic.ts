// Runs the real tsc of TypeScript 5 and 6, so that its flags, output and exit codes are its own.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import { UsageError } from "../../project/peers";
import { wrapCompiler, type Compiler } from "./hooks";

const WRAPPED = [
  "createSourceFile",
  "createProgram",
  "createDiagnosticReporter",
] satisfies (keyof Compiler)[];

/**
 * tsc has no plugins. But it is one script, and its function declarations are hoisted, so a
 * statement put before it can wrap them.
 */
export function runClassicTsc(folder: string, args: string[]): void {
  const filename = ["lib/_tsc.js", "lib/tsc.js"]
    .map((name) => join(folder, name))
    .find(existsSync) as string;
  const script = readFileSync(filename, "utf8");
  const missing = WRAPPED.find((name) => !script.includes(`\nfunction ${name}(`));
  if (missing)
    throw new UsageError(
      `This TypeScript has no ${missing}. Use 6.0, or update babel-plugin-loop-clauses.`,
    );

  const functions = `{ ${WRAPPED.join(", ")} }`;
  const scope = {
    require: createRequire(filename),
    module: { exports: {} },
    __filename: filename,
    __dirname: dirname(filename),
    wrapCompiler,
  };
  const run = compileFunction(
    `"use strict"; (${functions} = wrapCompiler(${functions})); ${script}`,
    Object.keys(scope),
    { filename },
  );
  process.argv = [process.execPath, filename, ...args];
  Reflect.apply(run, undefined, Object.values(scope));
}
