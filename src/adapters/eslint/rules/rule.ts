// Hands what our rules find to ESLint.
import type { Rule } from "eslint";
import { requirePeer, requireVersion } from "../../../project/peers";
import { isTooLargeToParse } from "../../../text/reader";
import { loadFindings } from "../on-demand";
import { lintedFile } from "../processor";
import type { Report, RuleName } from "./findings";

interface Definition {
  name: RuleName;
  meta: Rule.RuleMetaData & { messages: Record<string, string> };
  /**
   * A rule needs our own tree, and parsing every plain file a second time would be slow. These listeners
   * run in ESLint's own walk, and call `notice` when they see code that the rule might report.
   */
  watch?(notice: () => void): Rule.RuleListener;
}

function send(
  { range, messageId, fixes, onlySuggests }: Report,
  context: Rule.RuleContext,
  messages: Record<string, string>,
): void {
  const { sourceCode, filename, id } = context;
  const [options] = context.options as [{ fix?: boolean }?];
  const fix = options?.fix && !onlySuggests ? fixes[0]?.fix : undefined;
  const linted = lintedFile(filename);
  if (linted) {
    const suggestions = fixes.map((one) => ({ ...one, desc: messages[one.messageId] as string }));
    const offset = linted.expectReport(id, range, fix ? { fix } : { suggestions });
    context.report({ messageId, loc: sourceCode.getLocFromIndex(offset) });
    return;
  }
  const suggest = fixes.map((one) => ({ ...one, fix: () => one.fix }));
  context.report({
    messageId,
    loc: {
      start: sourceCode.getLocFromIndex(range.start),
      end: sourceCode.getLocFromIndex(range.end),
    },
    ...(fix ? { fix: () => fix } : { suggest }),
  });
}

export const defineRule = (definition: Definition): Rule.RuleModule => ({
  meta: { hasSuggestions: true, schema: [], ...definition.meta },
  create(context) {
    const { sourceCode, filename } = context;
    // Only an ESLint that is too old lacks `sourceCode`. This throws an error that says so.
    if (!sourceCode)
      requireVersion("eslint", requirePeer<{ version: string }>("eslint", "/package.json").version);
    let code = lintedFile(filename)?.code;
    return {
      ...definition.watch?.(() => (code ??= sourceCode.text)),
      "Program:exit"() {
        if (code === undefined || isTooLargeToParse(filename, code)) return;
        for (const report of loadFindings().reportsOf(definition.name, code, context))
          send(report, context, definition.meta.messages);
      },
    };
  },
});
