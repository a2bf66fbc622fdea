// Semantic colours and inlay hints. typescript/editor/decorations.ts has their rules.
import * as lsp from "vscode-languageserver-protocol";
import type { Range } from "../../compiler/syntax";
import { hintToSource, placesOf, tokensToSource } from "../../typescript/editor";
import { toSource } from "./places";
import type { Handlers, Request } from "./request";

/** The type of the token for a break's name. */
export const LABEL = "label";

interface Token extends Range {
  type: number;
  modifiers: number;
}

async function tokens(request: Request<{ range?: lsp.Range }>): Promise<lsp.SemanticTokens> {
  const { file, source, lowered } = request.document;
  const answer = await request.ask<lsp.SemanticTokens>(
    { range: undefined },
    "textDocument/semanticTokens/full",
  );
  const label =
    request.capabilities.server.semanticTokensProvider?.legend.tokenTypes.indexOf(LABEL) ?? 0;
  const ours: Token[] = file.jumpNames
    .filter(({ kind }) => kind === "break name")
    .flatMap(placesOf)
    .map((range) => ({ ...range, type: label, modifiers: 0 }));

  // The protocol has five numbers for each token, with its position relative to the token before.
  const numbers = answer?.data ?? [];
  const theirs: Token[] = [];
  for (let [index, line, character] = [0, 0, 0]; index < numbers.length; index += 5) {
    const [down = 0, right = 0, length = 0, type = 0, modifiers = 0] = numbers.slice(
      index,
      index + 5,
    );
    line += down;
    character = down === 0 ? character + right : right;
    const start = lowered.offsetOf({ line, character });
    theirs.push({ start, end: start + length, type, modifiers });
  }

  const { range } = request.params;
  const wanted = range ? source.offsetsOf(range) : { start: 0, end: Infinity };
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  for (const token of tokensToSource(file, wanted, theirs, ours)) {
    const { line, character } = source.positionOf(token.start);
    const right = line === previous.line ? character - previous.character : character;
    data.push(line - previous.line, right, token.end - token.start, token.type, token.modifiers);
    previous = { line, character };
  }
  return { data };
}

async function inlayHints(request: Request<lsp.InlayHintParams>): Promise<lsp.InlayHint[]> {
  const { file, source, lowered } = request.document;
  const range = lowered.rangeOf({ start: 0, end: lowered.text.length });
  const wanted = source.offsetsOf(request.params.range);
  return ((await request.ask<lsp.InlayHint[]>({ range })) ?? []).flatMap((hint) => {
    const isForParameter = hint.kind === lsp.InlayHintKind.Parameter;
    const offset = hintToSource(file, wanted, lowered.offsetOf(hint.position), isForParameter);
    if (offset === undefined) return [];
    // A part that links to generated code, such as a loop object's member, loses only its link.
    const label = Array.isArray(hint.label)
      ? hint.label.map((part) => toSource(part, request) ?? { value: part.value })
      : hint.label;
    const textEdits = toSource(hint.textEdits, request) ?? undefined;
    return { ...hint, position: source.positionOf(offset), label, textEdits };
  });
}

export const decorationHandlers: Handlers = {
  "textDocument/semanticTokens/full": tokens,
  "textDocument/semanticTokens/range": tokens,
  "textDocument/inlayHint": inlayHints,
};
