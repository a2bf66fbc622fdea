// Runs `loop-clauses tsc` with the TypeScript that is installed in a folder.
const assert = require("node:assert/strict");
const path = require("node:path");
const { after, test } = require("node:test");
const { pack, removePacked } = require("../support/packed");
const { tscChecks } = require("../support/tsc-checks");

const folder = path.join(__dirname, process.argv[2]);
const { version } = require(path.join(folder, "node_modules/typescript/package.json"));

pack();
after(removePacked);

test("the host is the TypeScript that its folder names", () => {
  assert.ok(`typescript-${version}`.startsWith(`${process.argv[2]}.`), version);
});

for (const [title, check] of Object.entries(tscChecks(folder, version))) test(title, check);
