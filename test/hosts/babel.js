// Runs the fixtures, random programs and REPL sessions on the Babel that is installed in a folder.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { after, test } = require("node:test");
const { checkRandomPrograms } = require("../random/check");
const { hostIn } = require("../support/babel");
const { execute, listFixtures, optionsFor, runFixture } = require("../support/fixtures");
const { createProject, pack, removePacked } = require("../support/packed");
const { SESSIONS, typeInto } = require("../support/repl");

const folder = path.join(__dirname, process.argv[2]);
const host = hostIn(folder);

test("the host is the Babel that its folder names", () => {
  assert.ok(`babel-${host.babel.version}`.startsWith(`${process.argv[2]}.`), host.babel.version);
});

for (const fixture of listFixtures()) test(fixture.title, () => runFixture(fixture, host));

test("random programs", () => checkRandomPrograms(host.compile, { runs: 500, seed: 3 }));

pack();
after(removePacked);

test("the fixtures run after ejecting with this Babel's parser", async () => {
  const fixtures = listFixtures().filter(({ kind }) => kind === "exec");
  const nameOf = ({ title, file }) => `src/${title}${path.extname(file).replace(".flow", ".js")}`;
  const files = Object.fromEntries(fixtures.map((fixture) => [nameOf(fixture), fixture.source]));
  const { bin, read } = createProject(files, ["@babel/core"], folder);
  const { status, stderr } = bin(
    "babel-plugin-loop-clauses",
    "loop-clauses",
  )(["eject", "--write", "src"]);
  assert.equal(status, 0);
  // This project has no TypeScript, so a loop that hands data to a clause gets labels, and is named.
  assert.match(
    stderr,
    /^(?:\S+\.tsx?: The result was not type-checked.*\n)+(?:\S+\.tsx?:\d+:\d+: This loop got labelled blocks.*\n){2}$/,
  );
  for (const fixture of fixtures) {
    await execute(
      host.compile(read(nameOf(fixture)), { ...optionsFor(fixture, host), plugins: [] }),
    );
  }
});

if (fs.existsSync(path.join(folder, "node_modules/@babel/node"))) {
  const files = {
    "babel.config.json": { plugins: ["loop-clauses"] },
    "main.js": 'for (const n of []) {} empty { console.log("empty"); }',
  };
  const project = createProject(files, ["@babel/core", "@babel/cli", "@babel/node"], folder);
  const babelNode = project.at("node_modules/@babel/node/lib/_babel-node.js");

  test("babel", () =>
    assert.match(project.bin("@babel/cli", "babel")(["main.js"]).output, /if \(_empty\)/));
  test("babel-node", () => assert.equal(project.node([babelNode, "main.js"]).stdout, "empty\n"));
  for (const [title, [lines, answer]] of Object.entries(SESSIONS)) {
    test(`the REPL takes ${title}`, async () =>
      assert.match(await typeInto([babelNode], project.at(), lines), answer));
  }
}
