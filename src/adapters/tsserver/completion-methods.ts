// Completion: our names and clauses, followed by TypeScript's own entries.
import type * as ts from "typescript";
import { completionsAt, mappedEdits, type EditorFile } from "../../typescript/editor";
import { actionsToSource, toSource } from "./answers";
import type { Context, Methods } from "./context";
import { toRange, toSpan } from "./files";

function listToSource(file: EditorFile, info: ts.CompletionInfo): ts.CompletionInfo {
  const move = (span: ts.TextSpan | undefined): ts.TextSpan | undefined => {
    const range = span && file.toSourceExactly(toRange(span));
    return range && toSpan(range);
  };
  return {
    ...info,
    optionalReplacementSpan: move(info.optionalReplacementSpan),
    entries: info.entries.flatMap((entry) => {
      if (file.isGeneratedName(entry.name)) return [];
      if (!entry.replacementSpan) return entry;
      const replacementSpan = move(entry.replacementSpan);
      return replacementSpan ? { ...entry, replacementSpan } : [];
    }),
  };
}

export function completionMethods({ typescript, service, files }: Context): Methods {
  return {
    getCompletionsAtPosition(fileName, offset, ...rest) {
      const [{ code, name }, file] = [files.sourceOf(fileName), files.get(fileName)];
      const { offer, askAt: at } = completionsAt(code, name, offset, file);
      const ours = (offer?.names ?? []).map((name) => ({
        name,
        kind: typescript.ScriptElementKind[offer?.kind ?? "label"],
        sortText: "0",
        commitCharacters: [],
        replacementSpan: offer && toSpan(offer.replaces),
      }));
      const answer =
        at === undefined ? at : service.getCompletionsAtPosition(fileName, at, ...rest);
      const theirs = file && answer ? listToSource(file, answer) : answer;
      if (!offer) return theirs;
      if (theirs) return { ...theirs, entries: [...ours, ...theirs.entries] };
      return {
        entries: ours,
        isGlobalCompletion: false,
        isMemberCompletion: false,
        isNewIdentifierLocation: true,
        defaultCommitCharacters: [],
      };
    },

    getCompletionEntryDetails(fileName, offset, ...rest) {
      const at = files.toLowered(fileName, offset);
      const details =
        at === undefined ? at : service.getCompletionEntryDetails(fileName, at, ...rest);
      if (!details) return details;
      const { codeActions, ...described } = details;
      return {
        ...toSource(described, files, fileName),
        codeActions: codeActions && actionsToSource(codeActions, mappedEdits, files),
      } as ts.CompletionEntryDetails;
    },
  };
}
