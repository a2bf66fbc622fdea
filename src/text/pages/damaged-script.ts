// Looks for clauses in a script that does not parse. In a page, that is often a server's template.
import { mayHaveNewSyntax } from "../../compiler/scan";
import { errorOffset, parseFile, skim } from "../parsing/parse-file";

/** Each try reads the script again. */
const MAX_TRIES = 20;

/**
 * Whether there is new syntax beyond the place where a skim gets stuck. A skim takes `<%` or `<?` for
 * the start of JSX, and the apostrophe in `{# don't #}` for that of a string. So this skims without
 * JSX, and blanks each character that stops it.
 */
export function hidesNewSyntax(code: string, fileName: string): boolean {
  if (!mayHaveNewSyntax(code, fileName)) return false;
  const attempt = parseFile(code, fileName);
  if ("file" in attempt || "file" in skim(code, attempt)) return false;
  const plugins = (attempt.options.plugins as unknown[]).filter((plugin) => plugin !== "jsx");
  const withoutJsx = { ...attempt, options: { ...attempt.options, plugins } };
  for (let text = code, tries = 0; tries < MAX_TRIES; tries++) {
    const skimmed = skim(text, withoutJsx);
    if (skimmed.findings.constructs.size > 0) return true;
    if ("file" in skimmed) break;
    const stuck = errorOffset(skimmed);
    text = `${text.slice(0, stuck)} ${text.slice(stuck + 1)}`;
  }
  return false;
}
