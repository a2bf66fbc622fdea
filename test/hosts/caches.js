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
  assert.ok(fs.existsSync(project.at("cache")), "the host keeps a cache");
  upgrade(project);
  assert.match(run(), /by the new build/);
}

test("babel-loader", () => {
  const project = projectOf(FILES, ["babel-loader", "webpack"]);
  const options = {
    mode: "none",
    entry: "./main.js",
    module: { rules: [{ loader: "babel-loader", options: { cacheDirectory: "cache" } }] },
  };
  const build = `require("webpack")(${JSON.stringify(options)}, () => require("./dist/main.js"))`;
  assertNoticed(project, () => project.node(["-e", build]).output);
});

test("babel-jest", () => {
  const files = { ...FILES, "a.test.js": 'test("a", () => void require("./main"));' };
  const project = projectOf(files, ["jest"]);
  assertNoticed(project, () => project.bin("jest", "jest")(["--cacheDirectory=cache"]).output);
});

test("@babel/register", () => {
  const project = projectOf(FILES, ["@babel/register"]);
  const env = { BABEL_CACHE_PATH: project.at("cache") };
  assertNoticed(project, () => project.node(["-r", "@babel/register", "main.js"], { env }).output);
});
