// Ejected code passes a common lint preset.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { root } = require("../support/babel");
const { PRINTS } = require("../support/examples");
const { projectOf } = require("../support/host");

const CONFIG = `import neostandard from "neostandard";
import loopClauses from "babel-plugin-loop-clauses/eslint";
export default [...neostandard(), loopClauses.configs.recommended];`;

test("the examples pass neostandard once ejected, but for the labels that leave inner loops", () => {
  const files = Object.keys(PRINTS).map((name) => [
    `src/${name}`,
    fs.readFileSync(path.join(root, "examples", name)),
  ]);
  const { bin, node } = projectOf({ ...Object.fromEntries(files), "eslint.config.mjs": CONFIG }, [
    "eslint",
    "neostandard",
  ]);
  // Into the preset's style first, which ejecting then has to follow.
  bin("eslint", "eslint")(["src", "--fix"]);
  bin("babel-plugin-loop-clauses", "loop-clauses")(["eject", "--write", "src"]);
  const results = JSON.parse(bin("eslint", "eslint")(["src", "--format", "json"]).stdout);
  const reports = results.flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId }) => `${path.basename(filePath)} ${ruleId}`),
  );
  assert.deepEqual(
    [...new Set(reports)],
    ["grid.js no-labels", "progress.js no-labels", "search-files.js no-labels"],
  );
  for (const [name, lines] of Object.entries(PRINTS))
    assert.equal(node([`src/${name}`]).stdout, `${lines.join("\n")}\n`);
});
