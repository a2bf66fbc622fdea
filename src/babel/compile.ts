import { analyze } from "../compiler/analyze";
import { lower } from "../compiler/lower";
import type { Parsed, ParserOptions } from "../compiler/parse";
import { refuseSteeringOfArrays, type Config } from "./array-assumption";
import { guardSnapshots } from "./snapshot-guard";

function wantsEstree({ plugins = [] }: ParserOptions): boolean {
  return plugins.some((plugin) => (Array.isArray(plugin) ? plugin[0] : plugin) === "estree");
}

/** Checks and lowers a parsed file, in place. */
export function compile(
  code: string,
  options: ParserOptions,
  parsed: Parsed,
  { isRepl, config }: { isRepl: boolean; config: Config },
): void {
  const { file } = parsed;
  const analysis = analyze(parsed, { topLevelIsShared: isRepl });
  const [firstError] = analysis.errors;
  if (firstError && !options.errorRecovery) throw firstError;
  if (firstError)
    file.errors = [...(file.errors ?? []), ...analysis.errors].sort((a, b) => a.pos - b.pos);
  // Babel cannot transform ESTree, so whoever asks for it wants the syntax as written.
  if (firstError || wantsEstree(options)) return;

  refuseSteeringOfArrays(analysis, config);
  const { changed } = lower(analysis, { purpose: "run", code });
  guardSnapshots(file, changed);
}
