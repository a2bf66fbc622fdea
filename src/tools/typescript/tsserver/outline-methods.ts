// Volar gives a lowered file no outline and no folding, so we map those.
import type * as ts from "typescript";
import { contains, type Range } from "../../../syntax";
import { inLoweredText, toSpan, type EditorFile, type EditorFiles } from "./files";

function toSource(file: EditorFile, span: ts.TextSpan): ts.TextSpan | undefined {
  const range = file.lowered?.map.toSource(inLoweredText(file, span));
  return (
    range && { start: range.start, length: Math.min(range.end, file.code.length) - range.start }
  );
}

function mapItems(file: EditorFile, items: ts.NavigationTree[] = []): ts.NavigationTree[] {
  return items.flatMap((item) => {
    const spans = item.spans.flatMap((span) => toSource(file, span) ?? []);
    const nameSpan = item.nameSpan && toSource(file, item.nameSpan);
    return spans.length > 0
      ? { ...item, spans, nameSpan, childItems: mapItems(file, item.childItems) }
      : [];
  });
}

function rangeOfItem({
  spans: [{ start, length } = { start: 0, length: 0 }],
}: ts.NavigationTree): Range {
  return { start, end: start + length };
}

/** Puts `item` below the one that holds it, and above those that it holds. */
function withItem(items: ts.NavigationTree[], item: ts.NavigationTree): ts.NavigationTree[] {
  const holds = (outer: ts.NavigationTree, inner: ts.NavigationTree): boolean =>
    contains(rangeOfItem(outer), rangeOfItem(inner));
  const parent = items.find((other) => holds(other, item));
  if (parent)
    return items.with(items.indexOf(parent), {
      ...parent,
      childItems: withItem(parent.childItems ?? [], item),
    });
  return [
    ...items.filter((other) => !holds(item, other)),
    { ...item, childItems: items.filter((other) => holds(item, other)) },
  ];
}

export function outlineMethods(
  typescript: typeof ts,
  unmapped: ts.LanguageService,
  files: EditorFiles,
): Partial<ts.LanguageService> {
  return {
    getNavigationTree(fileName) {
      const tree = unmapped.getNavigationTree(fileName);
      const file = files.get(fileName);
      if (!file?.lowered) return tree;
      const clauses = file.clauses.map((clause) => ({
        text: clause.title,
        kind: typescript.ScriptElementKind.label,
        kindModifiers: "",
        spans: [toSpan(clause)],
        nameSpan: undefined,
      }));
      return {
        ...tree,
        spans: [{ start: 0, length: file.code.length }],
        childItems: clauses.reduce(withItem, mapItems(file, tree.childItems)),
      };
    },

    getOutliningSpans(fileName) {
      const spans = unmapped.getOutliningSpans(fileName);
      const file = files.get(fileName);
      if (!file?.lowered) return spans;
      return spans.flatMap((span) => {
        // A block's span begins with the space before it, which may be generated.
        const textSpan = toSource(file, {
          start: span.textSpan.start + 1,
          length: span.textSpan.length - 1,
        });
        return textSpan
          ? { ...span, textSpan, hintSpan: toSource(file, span.hintSpan) ?? textSpan }
          : [];
      });
    },
  };
}
