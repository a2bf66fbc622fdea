// Follows the README with the real npm: in a fresh clone, and in empty folders.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { root } = require("../support/babel");
const { blocksOf, documented } = require("../support/docs");
const { spawn, succeed } = require("../support/packed");
const { SESSIONS, typeInto } = require("../support/repl");

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "loop-clauses-install-"));
const clone = path.join(folder, "clone");
succeed("git", ["clone", "--quiet", root, clone]);
after(() => fs.rmSync(folder, { recursive: true }));

test("the README's first command runs an example in a fresh clone", () => {
  const commands = blocksOf("README.md").find(({ tag }) => tag === "clone").code;
  const [runExample, runTests] = commands.split("\n").map((line) => line.replace(/ *#.*/, ""));
  assert.match(succeed("sh", ["-c", runExample], { cwd: clone }), /no results/);
  assert.ok(fs.readFileSync(path.join(root, ".ci/run"), "utf8").includes(runTests));
});

const SOURCES = {
  "a tarball": () => {
    const printed = succeed("npm", ["pack", "--silent"], { cwd: clone });
    return path.join(clone, printed.trim().split("\n").at(-1));
  },
  "a git URL": () => `git+${pathToFileURL(clone)}`,
};

for (const [title, source] of Object.entries(SOURCES)) {
  test(`it installs from ${title}`, async () => {
    const cwd = fs.mkdtempSync(path.join(folder, "project-"));
    const files = {
      ...documented("app.mjs", "README.md"),
      ...documented("babel.config.json", "README.md"),
      "package.json": "{}",
      "main.js": fs.readFileSync(path.join(root, "examples/grid.js")),
    };
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(cwd, name), text);
    const commands = documented("install", "README.md").install.replace(/\S+\.tgz/, source);
    assert.match(succeed("sh", ["-ec", commands], { cwd }), /listening on 8080/);
    succeed("sh", ["-ec", documented("install", "docs/babel.md").install], { cwd });
    const npx = (...args) => spawn("npx", ["--no", "--", ...args], { cwd });

    assert.equal(npx("babel", "main.js", "--out-file", "out.js").status, 0);
    assert.match(succeed(process.execPath, ["out.js"], { cwd }), /^row 2, seats 3 and 4/);
    assert.match(npx("babel-node", "main.js").stdout, /^row 2, seats 3 and 4/);
    const [lines, answer] = SESSIONS["several lines"];
    assert.match(
      await typeInto(["node_modules/@babel/node/bin/babel-node.js"], cwd, lines),
      answer,
    );
    assert.match(npx("loop-clauses", "eject", "main.js").stdout, /if \(found\)/);
    assert.ok(
      !fs.existsSync(path.join(cwd, "node_modules/babel-plugin-loop-clauses/node_modules/@babel")),
    );
  });
}
