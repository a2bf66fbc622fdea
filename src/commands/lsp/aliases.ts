// Through a link, one file has two paths, and we may have opened files with clauses under both. The
// server then answers for two projects, and an editor would apply a rename twice to the same file.
import type * as lsp from "vscode-languageserver-protocol";
import { realPathOf } from "../../project/disk";
import { keyOf } from "./document";

/** A location, a symbol, or the edits to one document. */
type Item = { uri?: string; location?: { uri: string }; textDocument?: { uri: string } } | null;

const uriIn = (item: Item): string | undefined =>
  (item?.location ?? item?.textDocument ?? item)?.uri;

/**
 * Where an answer has results for one file under several paths, keeps those under one path: the path
 * that is open in the editor, or else the first.
 */
export function withoutAliases(answer: unknown, isInEditor: (uri: string) => boolean): unknown {
  function keep<T>(items: T[], uriOf: (item: T) => string | undefined): T[] {
    const uris = new Set(items.flatMap((item) => uriOf(item) ?? []));
    const [seen, aliases] = [new Set<string>(), new Set<string | undefined>()];
    for (const uri of new Set([...[...uris].filter(isInEditor), ...uris])) {
      const file = (keyOf(uri) !== uri && realPathOf(keyOf(uri))) || uri;
      if (seen.has(file) && !isInEditor(uri)) aliases.add(uri);
      seen.add(file);
    }
    return items.filter((item) => !aliases.has(uriOf(item)));
  }

  if (Array.isArray(answer)) return keep(answer as Item[], uriIn);
  const { changes, documentChanges } = (answer ?? {}) as lsp.WorkspaceEdit;
  if (!changes && !documentChanges) return answer;
  return {
    ...(answer as object),
    changes: changes && Object.fromEntries(keep(Object.entries(changes), ([uri]) => uri)),
    documentChanges: documentChanges && keep(documentChanges as Item[], uriIn),
  };
}
