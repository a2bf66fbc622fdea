// The part of TypeScript 7's API that we use. We build with 6, which does not declare it.
import { pathToFileURL } from "node:url";
import { resolvePeer } from "../../../peers";

export interface Diagnostic {
  fileName?: string;
  pos: number;
  end: number;
  startPosition?: { line: number; character: number };
  endPosition?: { line: number; character: number };
  sourceLines?: { line: number; text: string }[];
  code: number;
  category: number;
  text: string;
  relatedInformation?: Diagnostic[];
}

export interface Config {
  fileNames: string[];
  options: Record<string, unknown>;
  projectReferences?: unknown[];
  errors: Diagnostic[];
}

export type Program = Record<
  `get${"ConfigFileParsing" | "Syntactic" | "Program" | "Global" | "Semantic" | "Declaration"}Diagnostics`,
  () => Diagnostic[]
>;

export interface Api {
  parseCommandLine(args: string[]): Config;
  parseConfigFile(file: string): Config;
  createProgram(files: string[], options: Config["options"], rest: object): Program;
  close(): void;
}

export interface NativeTypeScript {
  API: new (options: { cwd: string; fs: Record<string, unknown> }) => Api;
  /** What a file system callback returns to let the compiler do the work. */
  useOS: symbol;
  sortAndDeduplicateDiagnostics: (diagnostics: Diagnostic[]) => Diagnostic[];
  formatDiagnostics: (diagnostics: Diagnostic[], host: Api) => string;
  formatDiagnosticsWithColorAndContext: (diagnostics: Diagnostic[], host: Api) => string;
}

export async function loadNativeTypeScript(): Promise<NativeTypeScript> {
  const load = (entry: string): Promise<unknown> =>
    import(pathToFileURL(resolvePeer("typescript", entry)).href);
  const { serverFS } = (await load("/fs")) as { serverFS: { useOS: symbol } };
  return { ...((await load("/sync")) as NativeTypeScript), useOS: serverFS.useOS };
}
