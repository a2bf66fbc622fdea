// Builds the `exec` fixtures, which use every construct, into an Android bundle, and runs that in Node.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { documented } = require("../support/docs");
const { listFixtures } = require("../support/fixtures");
const { folder, projectOf } = require("../support/host");
const { spawn } = require("../support/packed");
const { upgrade } = require("../support/upgrade");

const OURS = "node_modules/babel-plugin-loop-clauses";
const fromManual = (name) => Object.values(documented(`expo/${name}`, "docs/babel.md"))[0];

/** Metro follows no link out of the project, so this one stands in the folder that has Expo. */
function expoProject(context, files) {
  const cwd = fs.mkdtempSync(path.join(folder, "project-"));
  context.after(() => fs.rmSync(cwd, { recursive: true }));
  const at = (...parts) => path.join(cwd, ...parts);
  const { dependencies } = require("./expo/package.json");
  const project = projectOf({
    "package.json": { main: "index.js", dependencies },
    "babel.config.json": fromManual("babel.config.json"),
    "metro.config.js": fromManual("metro.config.js"),
    ...files,
  });
  fs.cpSync(project.at(), cwd, { recursive: true });
  // Metro keeps its cache in the folder for temporary files, and Expo its settings in the home folder.
  fs.mkdirSync(at(".home"));
  const home = { TMPDIR: at(".home"), TEMP: at(".home"), HOME: at(".home") };
  const env = { ...process.env, ...home, EXPO_NO_TELEMETRY: "1", EXPO_OFFLINE: "1" };

  /** Returns what the bundle prints. */
  function buildAndRun(launcher = []) {
    const expo = [path.join(folder, "node_modules/expo/bin/cli"), "export"];
    const flags = ["--platform=android", "--no-bytecode", "--max-workers=1"];
    const built = spawn(process.execPath, [...launcher, ...expo, ...flags], { cwd, env });
    assert.equal(built.status, 0, built.output);
    const [bundle] = fs.globSync("dist/**/*.js", { cwd });
    return spawn(process.execPath, [bundle], { cwd }).output;
  }
  const read = (name) => fs.readFileSync(at(name), "utf8");
  return { at, read, write: (name, text) => fs.writeFileSync(at(name), text), buildAndRun };
}

// The JSX fixtures bring a `React` of their own, and Expo's preset imports the real one.
const fixtures = listFixtures().filter(
  ({ kind, file }) => kind === "exec" && !/\.[jt]sx$/.test(file),
);
const nameOf = ({ title, file }) =>
  `./${title}${path.extname(file).replace(/\.(?:flow|cjs)/, ".js")}`;

function moduleOf({ file, source }) {
  const header = file.endsWith(".flow") ? "//@flow" : "";
  return `${header}\nmodule.exports = function (same) {\n${source.replace("// @flow", "")}\n};`;
}

test("every construct, in JavaScript, TypeScript and Flow", (context) => {
  const { buildAndRun } = expoProject(context, {
    ...Object.fromEntries(fixtures.map((fixture) => [nameOf(fixture), moduleOf(fixture)])),
    "index.js": `const fixtures = [${fixtures.map((fixture) => `require("${nameOf(fixture)}")`)}];
const { deepStrictEqual } = process.getBuiltinModule("assert");
Promise.all(fixtures.map((run) => run(deepStrictEqual))).then(({ length }) => console.log(length, "ran"));`,
  });
  assert.equal(buildAndRun(), `${fixtures.length} ran\n`);
});

test("under `run`, a Flow file may have a space in its comment", (context) => {
  const { buildAndRun } = expoProject(context, {
    "index.js":
      "// @flow\nfor (const n: number of [1]) { break with n; } if break as v { console.log(v); }",
  });
  assert.equal(buildAndRun([`${OURS}/lib/commands/index.js`, "run", process.execPath]), "1\n");
});

test("with the manual's `cacheVersion`, Metro notices a new version number, and nothing else", (context) => {
  const project = expoProject(context, {
    "index.js": 'for (const n of []) {} empty { console.log("old build"); }',
  });
  assert.equal(project.buildAndRun(), "old build\n");
  upgrade(project);
  assert.equal(project.buildAndRun(), "old build\n");
  const manifest = JSON.parse(project.read(`${OURS}/package.json`));
  project.write(`${OURS}/package.json`, JSON.stringify({ ...manifest, version: "99.0.0" }));
  assert.equal(project.buildAndRun(), "new build\n");
});
