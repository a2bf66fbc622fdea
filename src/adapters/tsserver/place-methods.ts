// The requests whose answers come from TypeScript alone. Only their positions are converted.
import type * as ts from "typescript";
import { Lines } from "../../text";
import { contains } from "../../compiler/syntax";
import type { EditorFile } from "../../typescript/editor";
import { toSource } from "./answers";
import { wrapEach, type Context, type Methods } from "./context";
import { toRange } from "./files";

const AT_POSITION = [
  "getImplementationAtPosition",
  "getTypeDefinitionAtPosition",
  "prepareCallHierarchy",
  "provideCallHierarchyIncomingCalls",
  "provideCallHierarchyOutgoingCalls",
];
const WITHOUT_POSITION = ["getFileReferences", "getNavigationBarItems"];

/**
 * Lowering can move a break clause, so a visible range of the user's text is not one range of the
 * lowered text. We ask about the whole text, and then filter.
 */
const allOf = ({ text }: EditorFile): ts.TextSpan => ({ start: 0, length: text.length });

export function placeMethods({ service, files }: Context): Methods {
  const linesOf = new WeakMap<EditorFile, Lines>();

  return {
    ...wrapEach(service, AT_POSITION, (method, name) => (fileName, offset) => {
      const file = files.get(fileName);
      const at = file ? file.toLowered(offset as number) : offset;
      if (at === undefined) return name.startsWith("provide") ? [] : undefined;
      return toSource(method(fileName, at), file, files);
    }),
    ...wrapEach(
      service,
      WITHOUT_POSITION,
      (method) => (fileName) => toSource(method(fileName), files.get(fileName), files),
    ),

    getNavigateToItems: (...args) =>
      toSource(service.getNavigateToItems(...args), undefined, files) ?? [],

    getSignatureHelpItems(fileName, offset, options) {
      const file = files.get(fileName);
      const at = file ? file.toLowered(offset) : offset;
      if (at === undefined || file?.isInGeneratedCall(at)) return undefined;
      return toSource(service.getSignatureHelpItems(fileName, at, options), file, files);
    },

    provideInlayHints(fileName, span, preferences) {
      const file = files.get(fileName);
      const hints = service.provideInlayHints(fileName, file ? allOf(file) : span, preferences);
      return hints.flatMap((hint) => {
        // A part that links to generated code, such as a loop object's member, loses only its link.
        const displayParts = hint.displayParts?.map(
          (part) => toSource(part, file, files) ?? { text: part.text },
        );
        if (!file) return { ...hint, displayParts };
        const position = file.hintToSource(hint.position, `${hint.kind}` === "Parameter");
        return position !== undefined && contains(toRange(span), { start: position, end: position })
          ? { ...hint, position, displayParts }
          : [];
      });
    },

    getEncodedSemanticClassifications(fileName, span, format) {
      const file = files.get(fileName);
      if (!file) return service.getEncodedSemanticClassifications(fileName, span, format);
      const { spans, ...rest } = service.getEncodedSemanticClassifications(
        fileName,
        allOf(file),
        format,
      );
      const tokens: [start: number, length: number, kind: number][] = [];
      for (let index = 0; index < spans.length; index += 3) {
        const [start = 0, length = 0, kind = 0] = spans.slice(index, index + 3);
        const range = file.toSourceExactly(toRange({ start, length }));
        if (range && span.start < range.end && range.start < span.start + span.length)
          tokens.push([range.start, length, kind]);
      }
      return { ...rest, spans: tokens.sort(([a], [b]) => a - b).flat() };
    },

    // tsserver calls this with offsets from our answers, which are already in the user's text.
    toLineColumnOffset(fileName, offset) {
      const file = files.get(fileName);
      if (!file) return service.toLineColumnOffset?.(fileName, offset) as ts.LineAndCharacter;
      if (!linesOf.has(file)) linesOf.set(file, new Lines(file.code));
      const { line, column } = (linesOf.get(file) as Lines).positionOf(offset);
      return { line, character: column };
    },
  };
}
