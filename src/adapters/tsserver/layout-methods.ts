// Requests about layout go to a second language service. That one reads a single file, the sketch
// of the user's file (see `sketchOf`), whose offsets need no converting.
import type * as ts from "typescript";
import { sketchOf, type EditorFile } from "../../typescript/editor";
import { wrapEach, type Context, type Method, type Methods } from "./context";

const ABOUT_LAYOUT = [
  "commentSelection",
  "getBraceMatchingAtPosition",
  "getBreakpointStatementAtPosition",
  "getDocCommentTemplateAtPosition",
  "getEncodedSyntacticClassifications",
  "getIndentationAtPosition",
  "getJsxClosingTagAtPosition",
  "getLinkedEditingRangeAtPosition",
  "getNameOrDottedNameSpan",
  "getOutliningSpans",
  "getSpanOfEnclosingComment",
  "getTodoComments",
  "isValidBraceCompletionAtPosition",
  "toggleLineComment",
  "toggleMultilineComment",
  "uncommentSelection",
];

function serviceFor(typescript: typeof ts, file: EditorFile): ts.LanguageService {
  const snapshot = typescript.ScriptSnapshot.fromString(sketchOf(file));
  return typescript.createLanguageService({
    getCompilationSettings: () => ({ allowJs: true, noLib: true, noResolve: true, types: [] }),
    getScriptFileNames: () => [file.fileName],
    getScriptSnapshot: () => snapshot,
    getScriptVersion: () => "",
    getCurrentDirectory: () => "",
    getDefaultLibFileName: () => "",
    fileExists: () => false,
    readFile: () => undefined,
  });
}

export function layoutMethods({ typescript, service, files }: Context): Methods {
  const services = new WeakMap<EditorFile, ts.LanguageService>();
  return wrapEach(service, ABOUT_LAYOUT, (method, name) => (fileName, ...rest) => {
    const file = files.get(fileName);
    if (!file) return method(fileName, ...rest);
    if (!services.has(file)) services.set(file, serviceFor(typescript, file));
    return (Reflect.get(services.get(file) as object, name) as Method)(file.fileName, ...rest);
  });
}
