// Tells who is reading or writing a file, from the top of the call stack.
import type { FsFunction } from "../../project/intercept-fs";

/** The path or URL of the code that has called `called`, which must be running now. */
export function callerOf(called: FsFunction): string {
  const { prepareStackTrace, stackTraceLimit } = Error as {
    prepareStackTrace: unknown;
    stackTraceLimit: number;
  };
  const trace: { stack?: NodeJS.CallSite[] } = {};
  // `Reflect.set` does not throw in a program that has frozen `Error`.
  Reflect.set(Error, "prepareStackTrace", (_: Error, sites: NodeJS.CallSite[]) => sites);
  Reflect.set(Error, "stackTraceLimit", 1);
  try {
    Error.captureStackTrace(trace, called);
    return trace.stack?.[0]?.getFileName?.() ?? "";
  } finally {
    Reflect.set(Error, "prepareStackTrace", prepareStackTrace);
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  }
}

export const isNodeLoader = (caller: string): boolean =>
  caller.startsWith("node:internal/modules/");

export const isInPackage = (caller: string, name: string): boolean =>
  caller.replaceAll("\\", "/").includes(`/node_modules/${name}/`);
