// The file's structure: its outline, its folds, and the steps of Expand Selection.
import * as lsp from "vscode-languageserver-protocol";
import type { Range } from "../../../syntax";
import { selectionsAt, withClauses } from "../editor";
import type { Extended } from "./document";
import { toSource } from "./places";
import type { Handlers, Request } from "./request";

const CLAUSE = lsp.SymbolKind.Key;

async function symbols(request: Request<unknown>): Promise<unknown> {
  const { file, source, uri } = request.document;
  const theirs = toSource(await request.ask<object[]>(), request) ?? [];
  if (
    !request.capabilities.editor.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
  ) {
    const ours = file.clauses.map((clause) => ({
      name: clause.title,
      kind: CLAUSE,
      location: { uri, range: source.rangeOf(clause) },
    }));
    return [...theirs, ...ours];
  }
  return withClauses(theirs as lsp.DocumentSymbol[], file.clauses, {
    create: ({ title, start, end }) => ({
      name: title,
      kind: CLAUSE,
      range: source.rangeOf({ start, end }),
      selectionRange: source.rangeOf({ start, end: start }),
    }),
    rangeOf: ({ range }) => source.offsetsOf(range),
    childrenOf: ({ children = [] }) => children,
    withChildren: (item, children) => ({ ...item, children }),
  });
}

function foldToSource(fold: lsp.FoldingRange, document: Extended): lsp.FoldingRange | undefined {
  const { file, source, lowered } = document;
  const { startLine, startCharacter, endLine, endCharacter } = fold;
  if (startCharacter === undefined || endCharacter === undefined) {
    // Each line break in the lowered text is one of the user's.
    const [first, last] = [startLine, endLine].map((line) => {
      const end = lowered.endOfLine(line);
      return source.positionOf(file.lowered?.map.nearestSourceBefore(end + 1) ?? end + 1).line - 1;
    }) as [number, number];
    const isLast = lowered.endOfLine(endLine) === lowered.text.length;
    return first <= last
      ? { ...fold, startLine: first, endLine: last + (isLast ? 1 : 0) }
      : undefined;
  }
  const { start, end } = lowered.offsetsOf(
    lsp.Range.create(startLine, startCharacter, endLine, endCharacter),
  );
  // A block's fold begins with the space before it, which may be generated.
  const range = file.toSource({ start, end }) ?? file.toSource({ start: start + 1, end });
  if (!range) return undefined;
  const { start: from, end: to } = source.rangeOf(range);
  return {
    ...fold,
    startLine: from.line,
    startCharacter: from.character,
    endLine: to.line,
    endCharacter: to.character,
  };
}

async function folds({ ask, document }: Request<unknown>): Promise<lsp.FoldingRange[]> {
  const theirs = (await ask<lsp.FoldingRange[]>()) ?? [];
  const { file, lowered } = document;
  // Where only lines are given, a generated block is known by the user's own that opens on its line.
  const isGenerated = (fold: lsp.FoldingRange, index: number): boolean =>
    fold.startCharacter === undefined &&
    !file.toSourceExactly(
      lowered.offsetsOf(lsp.Range.create(fold.startLine, 0, fold.startLine + 1, 0)),
    ) &&
    theirs.some(
      ({ startLine, endLine }, other) =>
        startLine === fold.startLine &&
        startLine < endLine &&
        (endLine < fold.endLine || (endLine === fold.endLine && other < index)),
    );
  return theirs
    .flatMap((fold, index) =>
      isGenerated(fold, index) ? [] : (foldToSource(fold, document) ?? []),
    )
    .sort((a, b) => a.startLine - b.startLine);
}

async function selections({
  params,
  document,
  ask,
}: Request<lsp.SelectionRangeParams>): Promise<unknown> {
  const { file, source, lowered } = document;
  const offsets = params.positions.map((position) => source.offsetOf(position));
  const inLowered = offsets.map((offset) => file.toLowered(offset));
  const answers = await ask<lsp.SelectionRange[]>({
    positions: inLowered.map((offset) => lowered.positionOf(offset ?? 0)),
  });
  return offsets.map((offset, index) => {
    const theirs: Range[] = [];
    let step = inLowered[index] === undefined ? undefined : answers?.[index];
    for (; step; step = step.parent) theirs.push(lowered.offsetsOf(step.range));
    return selectionsAt(file, offset, theirs).reduceRight<lsp.SelectionRange | undefined>(
      (parent, range) => ({ range: source.rangeOf(range), parent }),
      undefined,
    );
  });
}

export const structureHandlers: Handlers = {
  "textDocument/documentSymbol": symbols,
  "textDocument/foldingRange": folds,
  "textDocument/selectionRange": selections,
};
