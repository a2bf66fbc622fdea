// Hover, go to definition, references and rename for the names that jumps use.
import type * as ts from "typescript";
import type { Range } from "../../../syntax";
import { toSpan, type EditorFiles } from "./files";
import type { JumpName } from "./jump-names";

const placesOf = ({ declarations, jumps }: JumpName): Range[] => [...declarations, ...jumps];
const declarationOf = ({ declarations }: JumpName): Range => declarations[0] as Range;

export function nameMethods(
  typescript: typeof ts,
  service: ts.LanguageService,
  files: EditorFiles,
): Partial<ts.LanguageService> {
  const kind = typescript.ScriptElementKind.label;

  function nameAt(
    fileName: string,
    offset: number,
  ): (JumpName & { textSpan: ts.TextSpan }) | undefined {
    for (const name of files.get(fileName)?.jumpNames ?? []) {
      const place = placesOf(name).find(({ start, end }) => start <= offset && offset <= end);
      if (place) return { ...name, textSpan: toSpan(place) };
    }
    return undefined;
  }

  /** A loop object is a variable too. TypeScript knows that half, and we add its uses as a label. */
  function allPlaces<Place extends ts.DocumentSpan>(
    fileName: string,
    offset: number,
    ask: (offset: number) => readonly Place[] | undefined,
    create: (span: ts.DocumentSpan) => Place,
  ): Place[] | undefined {
    const name = nameAt(fileName, offset);
    const at = (fileName: string, ranges: Range[]): Place[] =>
      ranges.map((range) => create({ fileName, textSpan: toSpan(range) }));
    if (name && name.kind !== "loop object") return at(fileName, placesOf(name));
    const variable = ask(name ? declarationOf(name).start : offset);
    if (!variable) return undefined;
    const asLabel = variable.flatMap(({ fileName, textSpan: { start } }) => {
      const object = nameAt(fileName, start);
      return object && declarationOf(object).start === start
        ? at(fileName, placesOf(object).slice(1))
        : [];
    });
    return [...variable, ...asLabel];
  }

  function definitionOf(fileName: string, name: JumpName): ts.DefinitionInfo {
    const containerKind = typescript.ScriptElementKind.unknown;
    return {
      fileName,
      textSpan: toSpan(declarationOf(name)),
      name: name.name,
      kind,
      containerKind,
      containerName: "",
    };
  }

  return {
    getQuickInfoAtPosition(fileName, offset, ...rest) {
      const name = nameAt(fileName, offset);
      if (!name) return service.getQuickInfoAtPosition(fileName, offset, ...rest);
      const { textSpan } = name;
      const variable =
        name.kind === "loop object" &&
        service.getQuickInfoAtPosition(fileName, declarationOf(name).start, ...rest);
      const displayParts = [{ text: `(${name.kind}) ${name.name}`, kind: "text" }];
      return variable
        ? { ...variable, textSpan }
        : { kind, kindModifiers: "", textSpan, displayParts };
    },

    getDefinitionAtPosition(fileName, offset) {
      const name = nameAt(fileName, offset);
      return name
        ? [definitionOf(fileName, name)]
        : service.getDefinitionAtPosition(fileName, offset);
    },

    getDefinitionAndBoundSpan(fileName, offset) {
      const name = nameAt(fileName, offset);
      if (!name) return service.getDefinitionAndBoundSpan(fileName, offset);
      return { textSpan: name.textSpan, definitions: [definitionOf(fileName, name)] };
    },

    getRenameInfo(fileName, offset, preferences) {
      const name = nameAt(fileName, offset);
      if (!name) return service.getRenameInfo(fileName, offset, preferences);
      const names = { displayName: name.name, fullDisplayName: name.name };
      return { canRename: true, ...names, kind, kindModifiers: "", triggerSpan: name.textSpan };
    },

    findRenameLocations: (
      fileName: string,
      offset: number,
      inStrings: boolean,
      inComments: boolean,
      preferences?: unknown,
    ) =>
      allPlaces<ts.RenameLocation>(
        fileName,
        offset,
        (offset) =>
          service.findRenameLocations(
            fileName,
            offset,
            inStrings,
            inComments,
            preferences as ts.UserPreferences,
          ),
        (span) => span,
      ),

    findReferences(fileName, offset) {
      const name = nameAt(fileName, offset);
      if (!name) return service.findReferences(fileName, offset);
      const references = allPlaces<ts.ReferencedSymbolEntry>(
        fileName,
        offset,
        (offset) =>
          service.findReferences(fileName, offset)?.flatMap(({ references }) => references),
        (span) => ({ ...span, isWriteAccess: false }),
      );
      const displayParts = [{ text: name.name, kind: "text" }];
      return (
        references && [
          { definition: { ...definitionOf(fileName, name), displayParts }, references },
        ]
      );
    },
  };
}
