// ESLint lints the lowered text, because its code path analysis does not know our nodes.
import type { Linter } from "eslint";
import { mayHaveNewSyntax } from "../../compiler/scan";
import { version } from "../../version";
import { lowerImportedFiles } from "./imported-files";
import type { LintedFile } from "./linted-file";
import { loadLinting } from "./on-demand";

/** What `postprocess` needs to know about each file that `preprocess` changed. */
const pending = new Map<string, LintedFile | Linter.LintMessage[]>();

/** The file with new syntax that is being linted under this name. */
export function lintedFile(fileName: string): LintedFile | undefined {
  const file = pending.get(fileName);
  return Array.isArray(file) ? undefined : file;
}

export const processor: Linter.Processor = {
  meta: { name: "loop-clauses", version },
  supportsAutofix: true,

  preprocess(text, fileName) {
    lowerImportedFiles();
    pending.delete(fileName);
    // ESLint's positions do not count a BOM.
    const bom = text.startsWith("\uFEFF") ? "\uFEFF" : "";
    const code = text.slice(bom.length);
    const file = mayHaveNewSyntax(code, fileName) && loadLinting().prepare(code, fileName);
    if (!file) return [text];
    pending.set(fileName, file);
    return Array.isArray(file) ? [] : [bom + file.lowered.text];
  },

  postprocess(messages, fileName) {
    const file = pending.get(fileName);
    pending.delete(fileName);
    if (Array.isArray(file)) return file;
    return file ? file.toUsersMessages(messages.flat()) : messages.flat();
  },
};
