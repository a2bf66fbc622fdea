// Hover, go to definition, references and rename, with the names that jumps use.
import type * as ts from "typescript";
import type { Range } from "../../compiler/syntax";
import {
  CANNOT_RENAME,
  declarationOf,
  labelUsesOf,
  nameAt,
  placesOf,
  titleOf,
  type NameAt,
} from "../../typescript/editor";
import { toSource } from "./answers";
import type { Context, Methods } from "./context";
import { toRange, toSpan } from "./files";

type Ask<Answer> = (offset: number) => Answer | undefined;

export function nameMethods({ typescript, service, files }: Context): Methods {
  const { label: kind, unknown: containerKind } = typescript.ScriptElementKind;

  /** TypeScript's answer about the variable here, if there is one. A loop object is asked where it is declared. */
  function askLowered<Answer>(
    fileName: string,
    offset: number,
    ask: Ask<Answer>,
  ): Answer | undefined {
    const file = files.get(fileName);
    if (!file) return ask(offset);
    const name = nameAt(file, offset);
    if (name && name.kind !== "loop object") return undefined;
    const at = file.toLowered(name ? declarationOf(name).start : offset);
    return at === undefined ? at : ask(at);
  }

  function askMapped<Answer>(
    fileName: string,
    offset: number,
    ask: Ask<Answer>,
  ): Answer | undefined {
    return toSource(askLowered(fileName, offset, ask), files.get(fileName), files);
  }

  /** Every place of the name here: TypeScript's, those of a loop variable's copies, and ours. */
  function allPlaces<Place extends ts.DocumentSpan>(
    fileName: string,
    offset: number,
    ask: Ask<readonly Place[]>,
    create: (span: ts.DocumentSpan) => Place,
  ): Place[] | undefined {
    const file = files.get(fileName);
    const here = (ranges: Range[]): Place[] =>
      ranges.map((range) => create({ fileName, textSpan: toSpan(range) }));
    const name = nameAt(file, offset);
    if (name && name.kind !== "loop object") return here(placesOf(name));
    const found = askLowered(fileName, offset, ask);
    if (!found || !file) return toSource(found, file, files) as Place[] | undefined;

    const startsOf = (places: readonly Place[]): number[] =>
      places.flatMap((place) => (place.fileName === fileName ? place.textSpan.start : []));
    const linked = startsOf(found).flatMap((start) => file.linkedTo(start));
    // The edit for a variable must come from the loop's head, which may be a shorthand property.
    const users = [...found, ...linked.flatMap((start) => ask(start) ?? [])].filter(
      (place) => place.fileName !== fileName || file.toSourceExactly(toRange(place.textSpan)),
    );
    const places = toSource(users, file, files) ?? [];
    return [...places, ...here(startsOf(places).flatMap((start) => labelUsesOf(file, start)))];
  }

  const definitionOf = (fileName: string, name: NameAt): ts.DefinitionInfo => ({
    fileName,
    textSpan: toSpan(declarationOf(name)),
    name: name.name,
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
      const displayParts = [{ text: titleOf(name), kind: "text" }];
      return { ...(info ?? { kind, kindModifiers: "", displayParts }), textSpan: toSpan(name.at) };
    },

    getDefinitionAtPosition(fileName, offset, ...rest) {
      const name = nameAt(files.get(fileName), offset);
      return name
        ? [definitionOf(fileName, name)]
        : askMapped(fileName, offset, (at) =>
            service.getDefinitionAtPosition(fileName, at, ...rest),
          );
    },

    getDefinitionAndBoundSpan(fileName, offset) {
      const name = nameAt(files.get(fileName), offset);
      return name
        ? { textSpan: toSpan(name.at), definitions: [definitionOf(fileName, name)] }
        : askMapped(fileName, offset, (at) => service.getDefinitionAndBoundSpan(fileName, at));
    },

    getRenameInfo(fileName, offset, preferences) {
      const file = files.get(fileName);
      const name = nameAt(file, offset);
      if (name) {
        const names = { displayName: name.name, fullDisplayName: name.name };
        return { canRename: true, ...names, kind, kindModifiers: "", triggerSpan: toSpan(name.at) };
      }
      const info = askMapped(fileName, offset, (at) => {
        const info = service.getRenameInfo(fileName, at, preferences);
        const definitions = (info.canRename && service.getDefinitionAtPosition(fileName, at)) || [];
        // The members of a loop object are declared in generated code.
        return toSource(definitions, file, files)?.length === definitions.length ? info : undefined;
      });
      return info ?? { canRename: false, localizedErrorMessage: CANNOT_RENAME };
    },

    findRenameLocations: (fileName: string, offset: number, ...rest: unknown[]) =>
      allPlaces<ts.RenameLocation>(
        fileName,
        offset,
        (at) => service.findRenameLocations(fileName, at, ...(rest as [boolean, boolean, object])),
        (span) => span,
      ),

    getReferencesAtPosition: (fileName, offset) =>
      allPlaces(
        fileName,
        offset,
        (at) => service.getReferencesAtPosition(fileName, at),
        (span) => ({ ...span, isWriteAccess: false }),
      ),

    findReferences(fileName, offset) {
      const file = files.get(fileName);
      const symbols = askLowered(fileName, offset, (at) => service.findReferences(fileName, at));
      const name = nameAt(file, offset);
      // Only a name that no other file can see needs more than its places moved.
      const isLocal = symbols?.length === 1 && symbols[0]?.definition.fileName === fileName;
      if (!file || !(name || isLocal)) return toSource(symbols, file, files);
      const references = allPlaces<ts.ReferencedSymbolEntry>(
        fileName,
        offset,
        (at) => service.findReferences(fileName, at)?.flatMap(({ references }) => references),
        (span) => ({ ...span, isWriteAccess: false }),
      );
      const theirs = symbols?.[0]?.definition;
      const definition = name
        ? { ...definitionOf(fileName, name), displayParts: [{ text: name.name, kind: "text" }] }
        : (toSource(theirs, file, files) ?? {
            ...theirs,
            ...references?.[0],
            contextSpan: undefined,
          });
      return references && [{ definition, references } as ts.ReferencedSymbol];
    },

    getDocumentHighlights(fileName, offset, searched) {
      const ask: Ask<ts.DocumentHighlights[]> = (at) =>
        service.getDocumentHighlights(fileName, at, searched);
      if (!files.get(fileName)) return toSource(ask(offset), undefined, files);
      const places = allPlaces<ts.HighlightSpan & ts.DocumentSpan>(
        fileName,
        offset,
        (at) =>
          ask(at)?.flatMap(({ fileName, highlightSpans }) =>
            highlightSpans.map((span) => ({ ...span, fileName })),
          ),
        (span) => ({ ...span, kind: typescript.HighlightSpanKind.reference }),
      );
      return (
        places &&
        Array.from(new Set(places.map((place) => place.fileName)), (fileName) => ({
          fileName,
          highlightSpans: places.filter((place) => place.fileName === fileName),
        }))
      );
    },
  };
}
