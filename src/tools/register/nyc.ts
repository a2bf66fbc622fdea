/** With `--all`, nyc's own process reads the files that no test loads, and drops those it cannot parse. */
export function checkNyc(): void {
  const { NYC_CONFIG, NODE_OPTIONS } = process.env;
  if (!NYC_CONFIG) return;
  const config = JSON.parse(NYC_CONFIG) as { all?: boolean; require?: string | string[] };
  if (!config.all || [config.require, NODE_OPTIONS].join().includes("loop-clauses")) return;
  throw new Error(
    "nyc --all would leave out files that have loop clauses. Give it the hook too: nyc --require babel-plugin-loop-clauses/register",
  );
}
