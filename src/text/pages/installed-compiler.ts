import { dirname, resolve } from "node:path";

/** Where a package is installed for the project that `fileName` is in, if it is. */
export function installedPath(fileName: string, name: string): string | undefined {
  try {
    return require.resolve(name, { paths: [dirname(resolve(fileName)), process.cwd()] });
  } catch (error) {
    if (/NOT_(?:FOUND|EXPORTED)$/.test((error as NodeJS.ErrnoException).code ?? ""))
      return undefined;
    throw error;
  }
}

/** A framework's compiler, from the project that `fileName` is in. Nothing if it is not installed. */
export function compilerFor<Compiler>(fileName: string, name: string): Compiler | undefined {
  const path = installedPath(fileName, name);
  return path === undefined ? undefined : (module.require(path) as Compiler);
}
