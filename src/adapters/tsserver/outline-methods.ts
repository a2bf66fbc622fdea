// The file's structure, with its clauses.
import type * as ts from "typescript";
import { selectionAt, withClauses, type OutlineShape } from "../../typescript/editor";
import { toSource } from "./answers";
import type { Context, Methods } from "./context";
import { toRange, toSpan } from "./files";

export function outlineMethods({ typescript, service, files }: Context): Methods {
  const shape: OutlineShape<ts.NavigationTree> = {
    create: (clause) => ({
      text: clause.title,
      kind: typescript.ScriptElementKind.label,
      kindModifiers: "",
      spans: [toSpan(clause)],
      nameSpan: undefined,
    }),
    rangeOf: ({ spans: [span = { start: 0, length: 0 }] }) => toRange(span),
    childrenOf: ({ childItems = [] }) => childItems,
    withChildren: (item, childItems) => ({ ...item, childItems }),
  };

  return {
    getNavigationTree(fileName) {
      const tree = service.getNavigationTree(fileName);
      const file = files.get(fileName);
      if (!file) return tree;
      return {
        ...tree,
        spans: [{ start: 0, length: file.code.length }],
        childItems: withClauses(
          toSource(tree.childItems, files, fileName) ?? [],
          file.clauses,
          shape,
        ),
      };
    },

    getSmartSelectionRange(fileName, offset) {
      const file = files.get(fileName);
      if (!file) return service.getSmartSelectionRange(fileName, offset);
      const at = file.toLowered(offset);
      const theirs = at === undefined ? at : service.getSmartSelectionRange(fileName, at);
      return selectionAt<ts.SelectionRange>(file, offset, theirs, {
        rangeOf: ({ textSpan }) => toRange(textSpan),
        create: (range, parent) => ({ textSpan: toSpan(range), parent }),
      });
    },
  };
}
