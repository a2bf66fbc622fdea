// The file's structure, with its clauses.
import type * as ts from "typescript";
import type { Range } from "../../compiler/syntax";
import { selectionsAt, withClauses, type OutlineShape } from "../../typescript/editor";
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
        childItems: withClauses(toSource(tree.childItems, file, files) ?? [], file.clauses, shape),
      };
    },

    getSmartSelectionRange(fileName, offset) {
      const file = files.get(fileName);
      if (!file) return service.getSmartSelectionRange(fileName, offset);
      const at = file.toLowered(offset);
      const theirs: Range[] = [];
      let step = at === undefined ? at : service.getSmartSelectionRange(fileName, at);
      for (; step; step = step.parent) theirs.push(toRange(step.textSpan));
      return selectionsAt(file, offset, theirs).reduceRight<ts.SelectionRange | undefined>(
        (parent, range) => ({ textSpan: toSpan(range), parent }),
        undefined,
      ) as ts.SelectionRange;
    },
  };
}
