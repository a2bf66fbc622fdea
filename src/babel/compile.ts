import type * as t from "@babel/types";
import { analyze } from "../compiler/analyze";
import { lower } from "../compiler/lower";
import type { Host, Parsed, ParserOptions } from "../compiler/parse";
import { forEachNode } from "../compiler/syntax";
import { guardSnapshots } from "./snapshot-guard";

function parseHelper(host: Host, source: string): t.Statement {
  const [helper] = host.parse(source, {}).program.body as [t.Statement];
  forEachNode(helper, (node) => (node.start = node.end = node.loc = undefined));
  return helper;
}

function wantsEstree({ plugins = [] }: ParserOptions): boolean {
  return plugins.some((plugin) => (Array.isArray(plugin) ? plugin[0] : plugin) === "estree");
}

/** Checks and lowers a parsed file, in place. */
export function compile(
  host: Host,
  code: string,
  options: ParserOptions,
  parsed: Parsed,
  isRepl: boolean,
): void {
  const { file } = parsed;
  const analysis = analyze(parsed, { topLevelIsShared: isRepl });
  const [firstError] = analysis.errors;
  if (firstError && !options.errorRecovery) throw firstError;
  if (firstError)
    file.errors = [...(file.errors ?? []), ...analysis.errors].sort((a, b) => a.pos - b.pos);
  // Babel cannot transform ESTree, so whoever asks for it wants the syntax as written.
  if (firstError || wantsEstree(options)) return;

  const { changed, helpers } = lower(analysis, {
    purpose: "run",
    code,
    parseHelper: (text) => parseHelper(host, text),
  });
  file.program.body.push(...helpers);
  guardSnapshots(file, changed);
}
