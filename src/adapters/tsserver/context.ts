import type * as ts from "typescript";
import type { EditorFiles } from "./files";

export interface Context {
  typescript: typeof ts;
  /** TypeScript's own service. It reads the lowered text, so its positions are in that text. */
  service: ts.LanguageService;
  files: EditorFiles;
}

export type Methods = Partial<ts.LanguageService>;
export type Method = (fileName: string, ...rest: unknown[]) => unknown;

/** Wraps those of the named methods that this version of TypeScript has. */
export function wrapEach(
  service: ts.LanguageService,
  names: string[],
  wrap: (method: Method, name: string) => Method,
): Methods {
  const methods = service as unknown as Record<string, Method | undefined>;
  return Object.fromEntries(
    names.flatMap((name) => {
      const method = methods[name];
      return method ? [[name, wrap(method.bind(service), name)]] : [];
    }),
  );
}
