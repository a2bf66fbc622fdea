// Stryker needs a position on each node that it might mutate, and so on generated ones too.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { projectOf } = require("../support/host");

const SOURCE = `exports.find = function (items) {
  for (const item of items) as walk {
    if (item > 1) break with walk.index;
  } if break as index {
    return index;
  } empty {
    return "empty";
  } else {
    return "untested";
  }
};
`;

for (const [name, files, launcher] of [
  ["find.js", { "babel.config.json": { plugins: ["loop-clauses"] } }, []],
  [
    "find.cts",
    {},
    ["node_modules/babel-plugin-loop-clauses/lib/commands/index.js", "run", process.execPath],
  ],
]) {
  test(`${name}: a mutant in a clause survives only if no test takes that clause`, () => {
    const { node, read } = projectOf(
      {
        ...files,
        [name]: SOURCE,
        "check.js": `const { find } = require("./${name}");
require("node:assert").deepStrictEqual([find([1, 2]), find([])], [1, "empty"]);`,
        "stryker.config.json": {
          mutate: [name],
          commandRunner: { command: `"${process.execPath}" check.js` },
          reporters: ["json"],
          concurrency: 1,
        },
      },
      ["@stryker-mutator/core"],
    );
    const { status, output } = node([
      ...launcher,
      "node_modules/@stryker-mutator/core/bin/stryker.js",
      "run",
    ]);
    assert.equal(status, 0, output);
    const { mutants } = JSON.parse(read("reports/mutation/mutation.json")).files[name];
    const strings = mutants
      .filter(({ mutatorName }) => mutatorName === "StringLiteral")
      .map(({ location, status }) => `${location.start.line} ${status}`);
    assert.deepEqual(strings.sort(), ["7 Killed", "9 Survived"]);
    assert.equal(read(name), SOURCE);
  });
}
