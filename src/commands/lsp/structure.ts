// The file's structure: its outline, its folds, and the steps of Expand Selection.
import * as lsp from "vscode-languageserver-protocol";
import { selectionAt, withClauses } from "../../typescript/editor";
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

/** Returns undefined for the fold of a generated block. */
function foldToSource(
  fold: lsp.FoldingRange,
  request: Request<unknown>,
): lsp.FoldingRange | undefined {
  const { file, source, lowered } = request.document;
  const { startLine, startCharacter = 0, endLine, endCharacter = 0 } = fold;
  // A block's fold begins with the space before it, which may be generated.
  let start = lowered.offsetOf({ line: startLine, character: startCharacter });
  while (/\s/.test(lowered.text[start] ?? "")) start++;
  // For an editor that folds whole lines, a fold may end a line early, so only its line counts.
  const end = request.capabilities.editor.textDocument?.foldingRange?.lineFoldingOnly
    ? lowered.offsetOf({ line: endLine, character: 0 })
    : lowered.offsetOf({ line: endLine, character: endCharacter });
  const range = file.toSource({ start, end: Math.max(start + 1, end) });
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

async function folds(request: Request<unknown>): Promise<lsp.FoldingRange[]> {
  return ((await request.ask<lsp.FoldingRange[]>()) ?? [])
    .flatMap((fold) => foldToSource(fold, request) ?? [])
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
    const theirs = inLowered[index] === undefined ? undefined : answers?.[index];
    return selectionAt<lsp.SelectionRange>(file, offset, theirs, {
      rangeOf: ({ range }) => lowered.offsetsOf(range),
      create: (range, parent) => ({ range: source.rangeOf(range), parent }),
    });
  });
}

export const structureHandlers: Handlers = {
  "textDocument/documentSymbol": symbols,
  "textDocument/foldingRange": folds,
  "textDocument/selectionRange": selections,
};
