// The long run of the evidence: `npm run test:long [-- SEED]`.
const fs = require("node:fs");
const { checkRandomPrograms } = require("./random/check");
const { fuzz } = require("./random/fuzz");
const { compile, es5 } = require("./support/babel");
const corpus = require("./support/corpus");
const { checkParity } = require("./support/parity");

const seed = Number(process.argv[2] ?? 100);
const runs = 20_000;

const CHECKS = {
  "random programs": () => checkRandomPrograms(compile, { runs, seed }),
  "random programs as ES5": () =>
    checkRandomPrograms((code) => compile(code, { presets: [es5] }), { runs, seed, forEs5: true }),
  "damaged fixtures": () => fuzz({ runs: 100_000, seed }),
  "installed files": () => {
    const counts = { sameTree: 0, sameError: 0 };
    for (const file of corpus.everything()) {
      const accepted = checkParity(fs.readFileSync(file, "utf8"), corpus.optionsFor(file));
      counts[accepted ? "sameTree" : "sameError"]++;
    }
    return counts;
  },
};

async function main() {
  for (const [title, check] of Object.entries(CHECKS)) console.log(`${title}:`, await check());
}

main();
