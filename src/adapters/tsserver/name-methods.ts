// Hover, go to definition, references and rename. typescript/editor/names.ts has their rules.
import type * as ts from "typescript";
import type { Range } from "../../compiler/syntax";
import {
  CANNOT_RENAME,
  nameAt,
  offsetOfVariable,
  offsetsOfCopies,
  placesOfName,
  type NameAt,
} from "../../typescript/editor";
import { toSource } from "./answers";
import type { Context, Methods } from "./context";
import { toRange, toSpan } from "./files";

/** Asks TypeScript about an offset of the lowered text. */
type Ask<Answer> = (offset: number) => Answer | undefined;

export function nameMethods({ typescript, service, files }: Context): Methods {
  const { label: kind, unknown: containerKind } = typescript.ScriptElementKind;

  /** TypeScript's answer about the variable at the cursor, with positions in the lowered text. */
  function askLowered<T>(fileName: string, offset: number, ask: Ask<T>): T | undefined {
    const file = files.get(fileName);
    const at = file ? offsetOfVariable(file, offset) : offset;
    return at === undefined ? at : ask(at);
  }

  /** Like `askLowered`, with the positions converted to the user's text. */
  const askMapped = <T>(fileName: string, offset: number, ask: Ask<T>): T | undefined =>
    toSource(askLowered(fileName, offset, ask), files, fileName);

  /**
   * Every place of the name at the cursor. A place that we add has only a file and a span, and gets
   * the rest of its properties from `fields`.
   */
  function allPlaces<Place extends ts.DocumentSpan>(
    fileName: string,
    offset: number,
    ask: Ask<readonly Place[]>,
    fields: Omit<Place, keyof ts.DocumentSpan>,
  ): Place[] | undefined {
    const file = files.get(fileName);
    if (!file) return askMapped(fileName, offset, ask) as Place[] | undefined;
    const rangeOf = (place: Place): Range | undefined =>
      place.fileName === fileName ? toRange(place.textSpan) : undefined;
    const found = askLowered(fileName, offset, ask) ?? [];
    const copies = offsetsOfCopies(file, found, rangeOf).flatMap((at) => ask(at) ?? []);
    const { theirs, ours } = placesOfName(file, offset, [...found, ...copies], rangeOf);
    const added = ours.map((range) => ({ ...fields, fileName, textSpan: toSpan(range) }) as Place);
    return [...(toSource(theirs, files, fileName) ?? []), ...added];
  }

  const definitionOf = (fileName: string, { name, declaration }: NameAt): ts.DefinitionInfo => ({
    fileName,
    textSpan: toSpan(declaration),
    name,
    kind,
    containerKind,
    containerName: "",
  });

  return {
    getQuickInfoAtPosition(fileName, offset, ...rest) {
      const name = nameAt(files.get(fileName), offset);
      const info = askMapped(fileName, offset, (at) =>
        service.getQuickInfoAtPosition(fileName, at, ...rest),
      );
      if (!name) return info;
      const displayParts = [{ text: name.title, kind: "text" }];
      return { ...(info ?? { kind, kindModifiers: "", displayParts }), textSpan: toSpan(name.at) };
    },

    getDefinitionAtPosition(fileName, offset, ...rest) {
      const name = nameAt(files.get(fileName), offset);
      if (name) return [definitionOf(fileName, name)];
      return askMapped(fileName, offset, (at) =>
        service.getDefinitionAtPosition(fileName, at, ...rest),
      );
    },

    getDefinitionAndBoundSpan(fileName, offset) {
      const name = nameAt(files.get(fileName), offset);
      if (name) return { textSpan: toSpan(name.at), definitions: [definitionOf(fileName, name)] };
      return askMapped(fileName, offset, (at) => service.getDefinitionAndBoundSpan(fileName, at));
    },

    getRenameInfo(fileName, offset, preferences) {
      const name = nameAt(files.get(fileName), offset);
      if (name) {
        const names = { displayName: name.name, fullDisplayName: name.name };
        return { canRename: true, ...names, kind, kindModifiers: "", triggerSpan: toSpan(name.at) };
      }
      const info = askMapped(fileName, offset, (at) => {
        const info = service.getRenameInfo(fileName, at, preferences);
        const definitions = (info.canRename && service.getDefinitionAtPosition(fileName, at)) || [];
        // A name that is declared in generated code, such as `walk.index`, cannot be renamed.
        return toSource(definitions, files)?.length === definitions.length ? info : undefined;
      });
      return info ?? { canRename: false, localizedErrorMessage: CANNOT_RENAME };
    },

    findRenameLocations(fileName: string, offset: number, ...rest: unknown[]) {
      const ask: Ask<readonly ts.RenameLocation[]> = (at) =>
        service.findRenameLocations(fileName, at, ...(rest as [boolean, boolean, object]));
      return allPlaces(fileName, offset, ask, {});
    },

    getReferencesAtPosition(fileName, offset) {
      const ask: Ask<ts.ReferenceEntry[]> = (at) => service.getReferencesAtPosition(fileName, at);
      return allPlaces(fileName, offset, ask, { isWriteAccess: false });
    },

    findReferences(fileName, offset) {
      const file = files.get(fileName);
      const symbols = askLowered(fileName, offset, (at) => service.findReferences(fileName, at));
      const name = nameAt(file, offset);
      // Only a name that is declared in this file can be a loop variable or a loop object.
      const theirs = symbols?.length === 1 ? symbols[0]?.definition : undefined;
      if (!file || !(name || theirs?.fileName === fileName)) return toSource(symbols, files);
      const ask: Ask<ts.ReferencedSymbolEntry[]> = (at) =>
        service.findReferences(fileName, at)?.flatMap(({ references }) => references);
      const references = allPlaces(fileName, offset, ask, { isWriteAccess: false });
      const definition = name
        ? { ...definitionOf(fileName, name), displayParts: [{ text: name.name, kind: "text" }] }
        : (toSource(theirs, files) ?? { ...theirs, ...references?.[0], contextSpan: undefined });
      return [{ definition, references } as ts.ReferencedSymbol];
    },

    getDocumentHighlights(fileName, offset, searched) {
      if (!files.get(fileName))
        return toSource(service.getDocumentHighlights(fileName, offset, searched), files);
      const ask: Ask<(ts.HighlightSpan & ts.DocumentSpan)[]> = (at) =>
        service
          .getDocumentHighlights(fileName, at, searched)
          ?.flatMap(({ fileName, highlightSpans }) =>
            highlightSpans.map((span) => ({ ...span, fileName })),
          );
      const { reference } = typescript.HighlightSpanKind;
      const places = allPlaces(fileName, offset, ask, { kind: reference }) ?? [];
      return Array.from(new Set(places.map((place) => place.fileName)), (fileName) => ({
        fileName,
        highlightSpans: places.filter((place) => place.fileName === fileName),
      }));
    },
  };
}
