// Settings with which a coverage report would be wrong about a file that has clauses.

/** With `--all`, nyc's own process reads the files that no test loads, and drops those it cannot parse. */
function checkNyc(): void {
  const { NYC_CONFIG, NODE_OPTIONS } = process.env;
  if (!NYC_CONFIG) return;
  const config = JSON.parse(NYC_CONFIG) as { all?: boolean; require?: string | string[] };
  if (!config.all || [config.require, NODE_OPTIONS].join().includes("loop-clauses")) return;
  throw new Error(
    "nyc --all would leave out files that have loop clauses. Give it the hook too: nyc --require babel-plugin-loop-clauses/register",
  );
}

/** After Node 20, its test runner reads a map only on request, and lays our offsets over the file on disk. */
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
