// `npm run bench [-- SUITE… WORD… --pairs=N --keep]`. docs/performance.md explains the figures.
const { parseArgs } = require("node:util");
const { chosen } = require("./measure");

const ON_PUBLISHED_SOURCE = ["scan", "builds", "tools"];
const SUITES = [
  ...ON_PUBLISHED_SOURCE,
  "compile",
  "memory",
  "runtime",
  "playground",
  "editor",
  "libraries",
];

const { values, positionals } = parseArgs({
  options: { pairs: { type: "string" }, keep: { type: "boolean" } },
  allowPositionals: true,
});
const named = positionals.filter((word) => SUITES.includes(word));
chosen.words = positionals.filter((word) => !SUITES.includes(word));
chosen.keep = values.keep;
if (values.pairs !== undefined) {
  if (!/^[1-9]\d*$/.test(values.pairs)) throw new Error("--pairs takes a whole number above 0.");
  chosen.pairs = Number(values.pairs);
}

async function main() {
  const unnamed = chosen.words.length > 0 ? ON_PUBLISHED_SOURCE : SUITES;
  for (const name of named.length > 0 ? named : unnamed) await require(`./${name}`)();
  if (chosen.words.length > 0 && chosen.rowCount === 0) {
    console.error(`No row has "${chosen.words.join(" ")}". The suites are ${SUITES.join(", ")}.`);
    process.exitCode = 1;
  }
}

main();
