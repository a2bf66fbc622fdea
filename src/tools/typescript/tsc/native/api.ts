// The part of TypeScript 7's API that we use. We build with 6, which does not declare it.
import { pathToFileURL } from "node:url";
import { resolvePeer } from "../../../../peers";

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
  projectReferences?: { path: string }[];
  errors: Diagnostic[];
}

export interface Emitted {
  emitSkipped: boolean;
  diagnostics: Diagnostic[];
  outputFiles: Map<string, { text: string; sourceFileName?: string }>;
}

type Stage = "ConfigFileParsing" | "Syntactic" | "Program" | "Global" | "Semantic" | "Declaration";

export interface Program extends Record<`get${Stage}Diagnostics`, () => Diagnostic[]> {
  getSourceFileNames(): string[];
  emitToString(): Emitted;
  getJavaScriptEmit(files: string[]): Emitted;
}

export interface Api {
  parseCommandLine(args: string[]): Config;
  parseConfigFile(file: string): Config;
  createSnapshot(changes: {
    fileSystem: { kind: "layer"; files: Record<string, string> };
    createPrograms: [{ rootFiles: string[]; compilerOptions: Config["options"]; options: object }];
  }): { operation: { createdPrograms: [Program] } };
  close(): void;
}

export interface NativeTypeScript {
  API: new (options: { cwd: string }) => Api;
  sortAndDeduplicateDiagnostics: (diagnostics: Diagnostic[]) => Diagnostic[];
  formatDiagnostics: (diagnostics: Diagnostic[], host: Api) => string;
  formatDiagnosticsWithColorAndContext: (diagnostics: Diagnostic[], host: Api) => string;
}

export async function loadNativeTypeScript(): Promise<NativeTypeScript> {
  return (await import(pathToFileURL(resolvePeer("typescript", "/sync")).href)) as NativeTypeScript;
}
