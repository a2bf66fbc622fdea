// ESLint lints the lowered text, because its code path analysis does not know our nodes.
import type { Linter } from "eslint";
import type { ParseError } from "../../errors";
import { examineForChecker, messageOf } from "../../source";
import { version } from "../../version";
import { lowerImportedFiles } from "./imported-files";
import { LintedFile } from "./linted-file";

/** What `postprocess` needs to know about each file that `preprocess` changed. */
const pending = new Map<string, LintedFile | ParseError[]>();

/** The file with new syntax that is being linted under this name. */
export function lintedFile(fileName: string): LintedFile | undefined {
  const file = pending.get(fileName);
  return Array.isArray(file) ? undefined : file;
}

function toFatalMessage(error: ParseError): Linter.LintMessage {
  const { line, column } = error.loc;
  return {
    ruleId: null,
    fatal: true,
    severity: 2,
    message: `Parsing error: ${messageOf(error)}`,
    line,
    column: column + 1,
  };
}

export const processor: Linter.Processor = {
  meta: { name: "loop-clauses", version },
  supportsAutofix: true,

  preprocess(text, fileName) {
    lowerImportedFiles();
    pending.delete(fileName);
    // ESLint's positions do not count a BOM.
    const bom = text.startsWith("\uFEFF") ? "\uFEFF" : "";
    const examined = examineForChecker(text.slice(bom.length), fileName);
    if (!examined) return [text];
    if (!examined.analyzed || examined.errors.length > 0) {
      pending.set(fileName, examined.errors);
      return [];
    }
    const file = new LintedFile(examined.analyzed);
    pending.set(fileName, file);
    return [bom + file.lowered.text];
  },

  postprocess(messages, fileName) {
    const file = pending.get(fileName);
    pending.delete(fileName);
    if (Array.isArray(file)) return file.map(toFatalMessage);
    return file ? file.toUsersMessages(messages.flat()) : messages.flat();
  },
};
