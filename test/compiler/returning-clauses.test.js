const fs = require("node:fs");
const path = require("node:path");
const { compile, es5 } = require("../support/babel");
const { execute } = require("../support/fixtures");

const program = fs.readFileSync(path.join(__dirname, "programs/returning-clauses.txt"), "utf8");

test.each([
  ["natively", []],
  ["as ES5", [es5]],
])("a copy that is declared for its function hides no other variable, %s", (_, presets) =>
  execute(compile(program, { presets })),
);
