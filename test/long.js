// The long run of the evidence: `npm run test:long [-- SEED]`.
const { execFile } = require("node:child_process");
const fs = require("node:fs");
const { availableParallelism } = require("node:os");
const { promisify } = require("node:util");
const { fuzz } = require("./random/fuzz");
const { checkScan } = require("./random/scan");
const corpus = require("./support/corpus");
const { checkParity } = require("./support/parity");

const seed = Number(process.argv[2] ?? 100);

/** How many random programs take each route. */
const ROUTES = {
  "babel-es5": 5000,
  eslint: 2000,
  babel: 20_000,
  eject: 20_000,
  labels: 20_000,
  "eject-typescript": 5000,
  transform: 10_000,
  compile: 10_000,
  "typescript-forms": 10_000,
  "labels-es5": 2000,
  prettier: 2000,
  suggestions: 3000,
};

async function takeRoutes(waiting) {
  for (const [route, runs] of waiting) {
    const { stdout } = await promisify(execFile)(process.execPath, [
      require.resolve("./random/run"),
      route,
      runs,
      seed,
    ]);
    console.log(`${route}: ${stdout.trim()}`);
  }
}

function checkInstalledFiles() {
  const counts = { sameTree: 0, sameError: 0 };
  for (const file of corpus.everything()) {
    const accepted = checkParity(fs.readFileSync(file, "utf8"), corpus.optionsFor(file));
    counts[accepted ? "sameTree" : "sameError"]++;
  }
  return counts;
}

async function main() {
  const waiting = Object.entries(ROUTES).values();
  await Promise.all(Array.from({ length: availableParallelism() }, () => takeRoutes(waiting)));
  console.log("damaged fixtures:", fuzz({ runs: 100_000, seed }));
  console.log("the quick scan:", checkScan(seed));
  console.log("installed files:", checkInstalledFiles());
}

main();
