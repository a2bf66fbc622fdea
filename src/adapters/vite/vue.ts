// Vue's plugin reads files from disk too: a component, to tell which of its blocks an edit has
// changed, and those that the types of its props come from.
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { withoutMark } from "../../project/byte-order-mark";
import { isDependency, isProjectSource } from "../../project/file-names";
import { loweredText } from "./lower";

interface Compiler {
  parse(source: string, options?: { filename?: string }): unknown;
}

interface FileSystem {
  fileExists(file: string): boolean;
  readFile(file: string): string | undefined;
  realpath?(file: string): string;
}

export interface VueApi {
  options?: { compiler?: Compiler; script?: { fs?: FileSystem } };
}

const DISK: FileSystem = {
  fileExists: (file) => existsSync(file) && statSync(file).isFile(),
  readFile: (file) => (existsSync(file) ? withoutMark(readFileSync(file, "utf8")) : undefined),
  realpath: (file) => (existsSync(file) ? realpathSync(file) : file),
};

function lowered(code: string, file: string): string {
  if (!(file.endsWith(".vue") ? !isDependency(file) : isProjectSource(file))) return code;
  return loweredText(file, code) ?? code;
}

const served = new WeakSet<VueApi>();

/**
 * Makes Vue's plugin read lowered text. It may be called with any plugin's `api`, and does nothing
 * unless that is Vue's.
 */
export function serveVue(api: VueApi | undefined): void {
  const { compiler, script } = api?.options ?? {};
  if (!api || !compiler || !("compileScript" in Object(compiler)) || served.has(api)) return;
  served.add(api);
  const parse: Compiler["parse"] = (source, options) => {
    const file = options?.filename ?? "";
    return compiler.parse(file.endsWith(".vue") ? lowered(source, file) : source, options);
  };
  const fs = script?.fs ?? DISK;
  const readFile = (file: string): string | undefined => {
    const code = fs.readFile(file);
    return code && lowered(code, file);
  };
  api.options = {
    ...api.options,
    compiler: { ...compiler, parse },
    script: { ...script, fs: { ...fs, readFile } },
  };
}
