// Volar reorders the places that it maps. An answer about plain files only does not go through it.
import type * as ts from "typescript";
import type { EditorFiles } from "./files";

const FINDS_PLACES = [
  "findReferences",
  "findRenameLocations",
  "getDefinitionAndBoundSpan",
  "getDefinitionAtPosition",
  "getFileReferences",
  "getImplementationAtPosition",
  "getReferencesAtPosition",
  "getTypeDefinitionAtPosition",
] as const;

type Finder = (fileName: string, ...rest: unknown[]) => unknown;

export function plainMethods(
  unmapped: ts.LanguageService,
  mapped: ts.LanguageService,
  files: EditorFiles,
): Partial<ts.LanguageService> {
  function isPlain(answer: unknown): boolean {
    if (typeof answer !== "object" || answer === null) return true;
    const { fileName } = answer as Partial<ts.DocumentSpan>;
    return !(fileName && files.get(fileName)) && Object.values(answer).every(isPlain);
  }

  const methods = FINDS_PLACES.map((name): [string, Finder] => [
    name,
    (fileName, ...rest) => {
      const ask = (service: ts.LanguageService): unknown =>
        (service[name] as Finder)(fileName, ...rest);
      if (files.get(fileName)) return ask(mapped);
      const answer = ask(unmapped);
      return isPlain(answer) ? answer : ask(mapped);
    },
  ]);
  return Object.fromEntries(methods);
}
