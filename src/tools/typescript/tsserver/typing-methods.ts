// Help while typing that Volar does not map. It takes a position, and gives only text.
import type * as ts from "typescript";
import type { EditorFiles } from "./files";

export function typingMethods(
  unmapped: ts.LanguageService,
  files: EditorFiles,
): Partial<ts.LanguageService> {
  function toLowered(fileName: string, offset: number): number {
    const { code = "", lowered } = files.get(fileName) ?? {};
    const previous = lowered?.map.toGenerated(offset - 1);
    return previous === undefined ? offset : code.length + previous + 1;
  }

  return {
    getJsxClosingTagAtPosition: (fileName, offset) =>
      unmapped.getJsxClosingTagAtPosition(fileName, toLowered(fileName, offset)),
    getDocCommentTemplateAtPosition: (fileName, offset, ...rest) =>
      unmapped.getDocCommentTemplateAtPosition(fileName, toLowered(fileName, offset), ...rest),
  };
}
