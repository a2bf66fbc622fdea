// Each host compiles a file, the package is replaced by another build, and the host runs again.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { projectOf } = require("../support/host");
const { upgrade } = require("../support/upgrade");

const FILES = {
  "babel.config.json": { plugins: ["loop-clauses"] },
  "main.js": 'for (const n of []) {} empty { console.log("compiled by the old build"); }',
};

function assertNoticed(project, run) {
  assert.match(run(), /by the old build/);
  assert.notDeepEqual(fs.readdirSync(project.at("cache")), [], "the host still uses its cache");
  upgrade(project);
  assert.match(run(), /by the new build/);
}

for (const loader of ["babel-loader", "babel-loader-9"]) {
  test(loader, () => {
    const project = projectOf(FILES, [loader, "webpack"]);
    const options = {
      mode: "none",
      entry: "./main.js",
      module: { rules: [{ loader, options: { cacheDirectory: "cache" } }] },
    };
    const build = `require("webpack")(${JSON.stringify(options)}, () => require("./dist/main.js"))`;
    assertNoticed(project, () => project.node(["-e", build]).output);
  });
}

test("babel-jest", () => {
  const files = { ...FILES, "a.test.js": 'test("a", () => void require("./main"));' };
  const project = projectOf(files, ["jest"]);
  assertNoticed(project, () => project.bin("jest", "jest")(["--cacheDirectory=cache"]).output);
});

test("@babel/register", () => {
  const project = projectOf(FILES, ["@babel/register"]);
  const env = { BABEL_CACHE_PATH: project.at("cache/register.json") };
  assertNoticed(project, () => project.node(["-r", "@babel/register", "main.js"], { env }).output);
});
