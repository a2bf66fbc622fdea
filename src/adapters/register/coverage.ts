// Stops a run whose coverage report would be wrong about a file that has clauses.

/**
 * With `--all`, nyc's own process reads the files that no test loads. Unless our hook is loaded in
 * that process too, nyc cannot parse a file with clauses, and leaves it out of the report.
 */
function checkNyc(): void {
  const { NYC_CONFIG, NODE_OPTIONS } = process.env;
  if (!NYC_CONFIG) return;
  const config = JSON.parse(NYC_CONFIG) as { all?: boolean; require?: string | string[] };
  if (!config.all || [config.require, NODE_OPTIONS].join().includes("loop-clauses")) return;
  throw new Error(
    "nyc --all would leave out files that have loop clauses. Give it the hook too: nyc --require babel-plugin-loop-clauses/register",
  );
}

/**
 * After Node 20, `node --test` reads source maps for coverage only with `--enable-source-maps`.
 * Without them it applies offsets in the lowered text to the file on disk. We recognize its coverage
 * by the name of the temporary folder that it collects into.
 */
function checkTestRunner(): void {
  const isCounting = /[\\/]node-coverage-\w{6}$/.test(process.env.NODE_V8_COVERAGE ?? "");
  if (!isCounting || process.sourceMapsEnabled || process.version.startsWith("v20.")) return;
  throw new Error(
    "Node's test coverage would count the wrong lines in files that have loop clauses. Add --enable-source-maps.",
  );
}

export function checkCoverage(): void {
  checkNyc();
  checkTestRunner();
}
