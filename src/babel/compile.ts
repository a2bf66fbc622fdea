import type * as t from "@babel/types";
import { analyze } from "../analyze";
import { lower } from "../lower";
import { parse, type Host, type ParsedFile, type ParserOptions } from "../parse";
import { forEachNode } from "../syntax";
import { guardAgainstPrinting } from "./print-guard";
import { askForMoreIfUnfinished } from "./repl";

function parseHelper(host: Host, source: string): t.Statement {
  const [helper] = host.parse(source, {}).program.body as [t.Statement];
  forEachNode(helper, (node) => (node.start = node.end = node.loc = undefined));
  return helper;
}

function wantsEstree({ plugins = [] }: ParserOptions): boolean {
  return plugins.some((plugin) => (Array.isArray(plugin) ? plugin[0] : plugin) === "estree");
}

/** Runs the three stages on a file that the stock parser did not accept. */
export function compile(
  host: Host,
  code: string,
  options: ParserOptions,
  { isRepl, besideOtherParser }: { isRepl: boolean; besideOtherParser: boolean },
): ParsedFile | undefined {
  const parsed = parse(host, code, options);
  const leaveToOtherParser = besideOtherParser && !parsed.findings.sawNewSyntax;
  if ("error" in parsed) {
    if (leaveToOtherParser) return undefined;
    throw isRepl ? askForMoreIfUnfinished(parsed.error, code) : parsed.error;
  }

  const { file, findings } = parsed;
  if (!findings.sawNewSyntax && findings.doubtfulEmpty.size === 0)
    return leaveToOtherParser ? undefined : file;
  const analysis = analyze(parsed, { topLevelIsShared: isRepl });
  const [firstError] = analysis.errors;
  if (firstError && !options.errorRecovery) throw firstError;
  if (firstError)
    file.errors = [...(file.errors ?? []), ...analysis.errors].sort((a, b) => a.pos - b.pos);
  // Babel cannot transform ESTree, so whoever asks for it wants the syntax as written.
  if (firstError || wantsEstree(options)) return file;
  if (leaveToOtherParser) return undefined;

  const { changed, helpers } = lower(analysis, { purpose: "run" });
  file.program.body.push(...helpers.map((source) => parseHelper(host, source)));
  guardAgainstPrinting(file.program, changed);
  return file;
}
