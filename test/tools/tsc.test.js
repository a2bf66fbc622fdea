const { version } = require("typescript/package.json");
const { root } = require("../support/babel");
const { tscChecks } = require("../support/tsc-checks");

test.each(Object.entries(tscChecks(root, version)))("%s", (_, check) => check());
