// Runs `loop-clauses tsc` with a TypeScript that is installed in a folder, perhaps under another name.
const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { folder } = require("../support/host");
const { tscChecks } = require("../commands/tsc/every-version");
const { tscTwins } = require("../commands/tsc/against-stock");

const [alias, wanted] = process.argv.slice(3);
const { version } = require(path.join(folder, "node_modules", alias, "package.json"));

test(`the host is TypeScript ${wanted}`, () =>
  assert.ok(version.startsWith(`${wanted}.`), version));

// The table of twins is slow, and is for the newest 7 alone.
const checks = {
  ...tscChecks(folder, version, alias),
  ...(wanted === "7" ? tscTwins(folder, alias) : {}),
};
for (const [title, check] of Object.entries(checks)) test(title, check);
