// The requests whose answers come from TypeScript alone. Only their positions are converted.
import type * as ts from "typescript";
import { Lines } from "../../text";
import type { Range } from "../../compiler/syntax";
import { hintToSource, tokensToSource, type EditorFile } from "../../typescript/editor";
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

/** typescript/editor/decorations.ts says why hints and colours are asked for in the whole text. */
const allOf = ({ text }: EditorFile): ts.TextSpan => ({ start: 0, length: text.length });

export function placeMethods({ service, files }: Context): Methods {
  const linesOf = new WeakMap<EditorFile, Lines>();

  return {
    ...wrapEach(service, AT_POSITION, (method, name) => (fileName, offset) => {
      const at = files.toLowered(fileName, offset as number);
      if (at === undefined) return name.startsWith("provide") ? [] : undefined;
      return toSource(method(fileName, at), files, fileName);
    }),
    ...wrapEach(
      service,
      WITHOUT_POSITION,
      (method) => (fileName) => toSource(method(fileName), files, fileName),
    ),

    getNavigateToItems: (...args) => toSource(service.getNavigateToItems(...args), files) ?? [],

    getSignatureHelpItems(fileName, offset, options) {
      const file = files.get(fileName);
      const at = file ? file.offsetInCall(offset) : offset;
      if (at === undefined) return undefined;
      return toSource(service.getSignatureHelpItems(fileName, at, options), files, fileName);
    },

    provideInlayHints(fileName, span, preferences) {
      const file = files.get(fileName);
      const hints = service.provideInlayHints(fileName, file ? allOf(file) : span, preferences);
      return hints.flatMap((hint) => {
        // A part that links to generated code, such as a loop object's member, loses only its link.
        const displayParts = hint.displayParts?.map(
          (part) => toSource(part, files, fileName) ?? { text: part.text },
        );
        if (!file) return { ...hint, displayParts };
        const isForParameter = `${hint.kind}` === "Parameter";
        const position = hintToSource(file, toRange(span), hint.position, isForParameter);
        return position === undefined ? [] : { ...hint, position, displayParts };
      });
    },

    getEncodedSemanticClassifications(fileName, span, format) {
      const file = files.get(fileName);
      const asked = file ? allOf(file) : span;
      const answer = service.getEncodedSemanticClassifications(fileName, asked, format);
      if (!file) return answer;
      const theirs: (Range & { kind: number })[] = [];
      for (let index = 0; index < answer.spans.length; index += 3) {
        const [start = 0, length = 0, kind = 0] = answer.spans.slice(index, index + 3);
        theirs.push({ start, end: start + length, kind });
      }
      const tokens = tokensToSource(file, toRange(span), theirs);
      return {
        ...answer,
        spans: tokens.flatMap(({ start, end, kind }) => [start, end - start, kind]),
      };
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
