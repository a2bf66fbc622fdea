const { version } = require("typescript/package.json");
const { root } = require("../../support/babel");
const { tscChecks } = require("./every-version");

test.each(Object.entries(tscChecks(root, version)))("%s", (_, check) => check());
