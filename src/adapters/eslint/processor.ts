// ESLint lints the lowered text, because its code path analysis does not know our nodes.
import type { Linter } from "eslint";
import type { ParseError } from "../../compiler/errors";
import { asWritten } from "../../project/view";
import { messageOf, readText } from "../../text/reader";
import { patchReadFile } from "../../typescript/patch-read-file";
import { version } from "../../version";
import type { LintedFile } from "./linted-file";
import { loadLinting } from "./on-demand";

/** What `preprocess` leaves for `postprocess`, by file name: the lowered file, or else its mistakes. */
const pending = new Map<string, LintedFile | Linter.LintMessage[]>();

/**
 * Under `loop-clauses run`, a tool that reads a file itself and calls `lintText` hands ESLint the lowered
 * text. We lint the user's text instead, but offer no fixes: ESLint would apply them to the text it was given.
 */
const givenLowered = new Set<string>();

/** The file that ESLint is linting under this name now, if it has new syntax. */
export function lintedFile(fileName: string): LintedFile | undefined {
  const file = pending.get(fileName);
  return Array.isArray(file) ? undefined : file;
}

function toFatalMessage(error: ParseError): Linter.LintMessage {
  const { line, column } = error.loc;
  const message = `Parsing error: ${messageOf(error)}`;
  return { ruleId: null, fatal: true, severity: 2, message, line, column: column + 1 };
}

export const processor: Linter.Processor = {
  meta: { name: "loop-clauses", version },
  supportsAutofix: true,

  preprocess(given, fileName) {
    // For typed rules, TypeScript reads imported files from disk, and they do not pass this processor.
    patchReadFile();
    pending.delete(fileName);
    const text = asWritten(fileName, given);
    if (text !== given) givenLowered.add(fileName);
    // ESLint's positions do not count a BOM.
    const bom = text.startsWith("\uFEFF") ? "\uFEFF" : "";
    const code = text.slice(bom.length);
    const reading = readText(fileName, code, {
      purpose: "check",
      inspect: (analyzed) => loadLinting().inspectTree(analyzed),
    });
    if (reading.kind === "plain") return [text];
    if (reading.kind === "mistakes") {
      pending.set(fileName, reading.mistakes.map(toFatalMessage));
      return [];
    }
    pending.set(fileName, new (loadLinting().LintedFile)(code, reading));
    return [bom + reading.text];
  },

  postprocess(messages, fileName) {
    const file = pending.get(fileName);
    pending.delete(fileName);
    const mayFix = !givenLowered.delete(fileName);
    if (Array.isArray(file)) return file;
    const users = file ? file.toUsersMessages(messages.flat()) : messages.flat();
    if (!mayFix) for (const message of users) delete message.fix;
    return users;
  },
};
