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

function buildAndRun(project, loader) {
  const options = {
    mode: "none",
    entry: "./main.js",
    module: { rules: [{ loader, options: { cacheDirectory: "cache" } }] },
  };
  const build = `require("webpack")(${JSON.stringify(options)}, () => require("./dist/main.js"))`;
  return project.node(["-e", build]).output;
}

for (const loader of ["babel-loader", "babel-loader-9"]) {
  test(loader, () => {
    const project = projectOf(FILES, [loader, "webpack"]);
    assertNoticed(project, () => buildAndRun(project, loader));
  });
}

test("babel-loader, when the old version stays on the disk and a link changes, as with pnpm", () => {
  // A plugin that is listed by its name would have its real path in the loader's key.
  const config = 'module.exports = { plugins: [require("babel-plugin-loop-clauses")] };';
  const files = { "babel.config.js": config, "main.js": FILES["main.js"] };
  const project = projectOf(files, ["babel-loader", "webpack"]);
  const link = project.at("node_modules/babel-plugin-loop-clauses");
  const [before, after] = ["1", "2"].map((version) => project.at("node_modules/.store", version));
  for (const copy of [before, after]) fs.cpSync(link, copy, { recursive: true });
  const linkTo = (copy) => {
    fs.rmSync(link, { recursive: true });
    fs.symlinkSync(copy, link, "junction");
  };

  linkTo(before);
  assert.match(buildAndRun(project, "babel-loader"), /by the old build/);
  linkTo(after);
  upgrade(project);
  assert.match(buildAndRun(project, "babel-loader"), /by the new build/);
});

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
