// Diagnostics, and the code actions that fix them.
import * as lsp from "vscode-languageserver-protocol";
import { messageOf, rangeOfError } from "../../text/reader";
import { SYNTAX_ERROR_CODE } from "../../typescript/diagnostics";
import { fixesAt } from "../../typescript/editor";
import { isExtended, type Document } from "./document";
import { toLowered, toSource } from "./places";
import type { Request } from "./request";

/**
 * Whether a code comes from TypeScript's parser. The server puts syntax errors and type errors in
 * one list, and in a half-typed file we report the syntax error ourselves.
 */
const isAboutSyntax = (code: number): boolean =>
  code < 2000 || (code >= 17_000 && code < 18_000) || code === 2809;

export async function diagnostics(
  request: Request<lsp.DocumentDiagnosticParams>,
): Promise<lsp.FullDocumentDiagnosticReport> {
  const { file, source, lowered } = request.document;
  // Two versions of a file can lower to the same text, so the server must not answer "unchanged".
  const report = await request.ask<lsp.FullDocumentDiagnosticReport>({
    previousResultId: undefined,
  });
  const ours = file.errors.map((error) => ({
    range: source.rangeOf(rangeOfError(error, file.code)),
    severity: lsp.DiagnosticSeverity.Error,
    code: SYNTAX_ERROR_CODE,
    source: "loop-clauses",
    message: messageOf(error),
  }));
  const theirs = (report?.items ?? []).flatMap((item) => {
    const code = Number(item.code);
    const range = file.problemToSource(lowered.offsetsOf(item.range), code);
    if (!range || (file.isHalfTyped && isAboutSyntax(code))) return [];
    const relatedInformation = toSource(item.relatedInformation, request) ?? undefined;
    return { ...item, range: source.rangeOf(range), relatedInformation };
  });
  return { kind: lsp.DocumentDiagnosticReportKind.Full, items: [...ours, ...theirs] };
}

function ourFixes({ params, document }: Request<lsp.CodeActionParams, Document>): lsp.CodeAction[] {
  const { fileName, source, uri } = document;
  const { diagnostics, only } = params.context;
  const kind = lsp.CodeActionKind.QuickFix;
  if (only && !only.includes(kind)) return [];
  return diagnostics.flatMap((diagnostic) => {
    const [range, codes] = [source.offsetsOf(diagnostic.range), [Number(diagnostic.code)]];
    return fixesAt(source.text, fileName, range, codes).map(({ description, edit }) => ({
      title: description,
      kind,
      diagnostics: [diagnostic],
      edit: { changes: { [uri]: [{ range: source.rangeOf(edit), newText: edit.text }] } },
    }));
  });
}

export async function codeActions(
  request: Request<lsp.CodeActionParams, Document>,
): Promise<lsp.CodeAction[] | null> {
  const { params, document, ask } = request;
  const { context } = params;
  const inLowered = isExtended(document) && {
    // A range in new syntax has no place in the lowered text. Only actions on the whole file, such
    // as organizing imports, apply there, and any range will do for those.
    range: toLowered(params.range, request) ?? lsp.Range.create(0, 0, 0, 0),
    context: {
      ...context,
      diagnostics: toLowered(
        context.diagnostics.filter(({ code }) => code !== SYNTAX_ERROR_CODE),
        request,
      ),
    },
  };
  const theirs = toSource(await ask<lsp.CodeAction[]>(inLowered || {}), request);
  const ours = ourFixes(request);
  return ours.length > 0 ? [...ours, ...(theirs ?? [])] : theirs;
}
