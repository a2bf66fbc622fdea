// `npm run bench [-- SUITE…]`. Every figure is a ratio within one run; docs/performance.md explains them.
const SUITES = ["compile", "runtime", "tools", "builds", "playground", "libraries"];

const chosen = process.argv.length > 2 ? process.argv.slice(2) : SUITES;
const unknown = chosen.find((name) => !SUITES.includes(name));
if (unknown) throw new Error(`There is no suite "${unknown}". Choose from ${SUITES.join(", ")}.`);

async function main() {
  for (const name of chosen) await require(`./${name}`)();
}

main();
