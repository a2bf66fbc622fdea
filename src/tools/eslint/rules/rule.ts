// Our rules read the user's own text and tree. ESLint has only the lowered form of a file with clauses.
import type { Rule } from "eslint";
import { analyze, type Analysis } from "../../../analyze";
import { requirePeer, requireVersion } from "../../../peers";
import { applyEdits, read, readWith, Source, type Reading, type TextEdit } from "../../../source";
import type { Range } from "../../../syntax";
import { lintedFile } from "../processor";

export interface RuleFile {
  name: string;
  source: Source;
  analysis: Analysis;
  /** Other scripts can see what the top level declares. */
  isGlobal: boolean;
  /** The file after these edits. Nothing if it has a mistake then, or has lost a comment. */
  edited(edits: TextEdit[]): Analysis | undefined;
}

export interface Finding {
  range: Range;
  messageId: string;
  suggestions: { messageId: string; edits: TextEdit[] }[];
}

interface Definition {
  description: string;
  type: "problem" | "suggestion";
  messages: Record<string, string>;
  /** False for a plain file that is not worth parsing. */
  mayConcern(code: string): boolean;
  find(file: RuleFile): Finding[];
}

function analyzeIfRight(reading: Reading): Analysis | undefined {
  const analysis = "file" in reading ? analyze(reading, { wholeFile: true }) : undefined;
  return analysis?.errors.length === 0 ? analysis : undefined;
}

function readFile(
  code: string,
  { filename, languageOptions }: Rule.RuleContext,
): RuleFile | undefined {
  const reading = read(code, filename);
  const analysis = analyzeIfRight(reading);
  if (!analysis) return undefined;
  return {
    name: filename,
    source: new Source(code, analysis, true),
    analysis,
    isGlobal: languageOptions.sourceType === "script",
    edited(edits) {
      const after = analyzeIfRight(readWith(applyEdits(code, edits), reading.options));
      return after?.comments.length === analysis.comments.length ? after : undefined;
    },
  };
}

function asOneFix(edits: TextEdit[], code: string): Rule.Fix {
  const [start, end] = [
    Math.min(...edits.map(({ start }) => start)),
    Math.max(...edits.map(({ end }) => end)),
  ];
  return { range: [start, end], text: applyEdits(code, edits, { start, end }) };
}

export function defineRule(definition: Definition): Rule.RuleModule {
  const { description, type, messages } = definition;
  return {
    meta: { type, docs: { description }, hasSuggestions: true, schema: [], messages },
    create: (context) => ({
      Program() {
        const { sourceCode, filename } = context;
        if (!sourceCode)
          requireVersion(
            "eslint",
            requirePeer<{ version: string }>("eslint", "/package.json").version,
          );
        const linted = lintedFile(filename);
        const code = linted?.code ?? sourceCode.text;
        const file = linted || definition.mayConcern(code) ? readFile(code, context) : undefined;
        for (const { range, messageId, suggestions } of file ? definition.find(file) : []) {
          const fixes = suggestions.map(({ messageId, edits }) => ({
            messageId,
            fix: asOneFix(edits, code),
          }));
          if (linted) {
            const offset = linted.expectReport(
              context.id,
              range,
              fixes.map((fix) => ({ ...fix, desc: messages[fix.messageId] as string })),
            );
            context.report({ messageId, loc: sourceCode.getLocFromIndex(offset) });
          } else {
            const [start, end] = [
              sourceCode.getLocFromIndex(range.start),
              sourceCode.getLocFromIndex(range.end),
            ];
            context.report({
              messageId,
              loc: { start, end },
              suggest: fixes.map(({ messageId, fix }) => ({ messageId, fix: () => fix })),
            });
          }
        }
      },
    }),
  };
}
