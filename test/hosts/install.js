// Follows the README word for word: in a fresh clone, and then in empty folders with each package manager.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { root } = require("../support/babel");
const { documented } = require("../support/docs");
const { cleanEnvironment, spawn, succeed } = require("../support/packed");
const { SESSIONS, typeInto } = require("../support/repl");
const { nodeOfVersion } = require("./node");

const inReadme = (tag) => documented(tag, "README.md")[tag];
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "loop-clauses-install-"));
after(() => fs.rmSync(folder, { recursive: true }));

const managers = path.join(__dirname, "managers");
succeed("npm", ["ci", "--silent", "--ignore-scripts", "--no-bin-links"], { cwd: managers });

/** Returns a function that runs lines in a shell in which each of `commands` is the given script. */
function shellWith(commands, node = process.execPath) {
  const bin = fs.mkdtempSync(path.join(folder, "bin-"));
  fs.symlinkSync(node, path.join(bin, "node"));
  for (const [name, script] of Object.entries(commands)) {
    const text = `#!/bin/sh\nexec node "${path.join(managers, "node_modules", script)}" "$@"\n`;
    fs.writeFileSync(path.join(bin, name), text, { mode: 0o755 });
  }
  const env = { ...cleanEnvironment(), PATH: bin + path.delimiter + process.env.PATH };
  // `npm run` passes on its own settings, which a newcomer's shell does not have.
  for (const name of Object.keys(env)) if (/^npm_(?!config_registry)/.test(name)) delete env[name];
  return (lines, cwd) => succeed("sh", ["-ec", lines], { cwd, env });
}

const npm = shellWith({});
const npm12 = shellWith(
  { npm: "npm-12/bin/npm-cli.js", npx: "npm-12/bin/npx-cli.js" },
  nodeOfVersion(24),
);

const clone = path.join(folder, "clone");
succeed("git", ["clone", "--quiet", root, clone]);
npm12(inReadme("pack"), clone);
const [tarball] = /[\w.-]+\.tgz/.exec(inReadme("install"));

function createProject() {
  const cwd = fs.mkdtempSync(path.join(folder, "project-"));
  fs.writeFileSync(path.join(cwd, "package.json"), "{}");
  for (const name of ["app.cjs", "babel.config.json"])
    fs.writeFileSync(path.join(cwd, name), inReadme(name));
  fs.copyFileSync(path.join(clone, tarball), path.join(cwd, tarball));
  return cwd;
}

test("the clone runs an example, and CI runs the README's other commands", () => {
  const [install, start, runTests] = inReadme("clone").split("\n");
  assert.match(npm(start, clone), /no results/);
  const ci = fs.readFileSync(path.join(root, ".ci/run"), "utf8").split("\n");
  assert.deepEqual([ci.includes(install), ci.includes(runTests)], [true, true]);
});

for (const [title, shell, tag] of [
  ["npm", npm, "install"],
  ["npm 12", npm12, "install"],
  ["pnpm 10", shellWith({ pnpm: "pnpm-10/bin/pnpm.cjs" }), "pnpm"],
  ["pnpm 12", shellWith({ pnpm: "pnpm-12/bin/pnpm.mjs" }), "pnpm"],
]) {
  test(`the steps work with ${title}`, () => {
    const cwd = createProject();
    assert.match(shell(inReadme(tag), cwd), /listening on 8080\n$/);
    assert.equal(shell(inReadme("run"), cwd), "listening on 8080\n");
  });
}

test("it installs from a git URL too, and then Babel's commands and ours work", async () => {
  const cwd = createProject();
  npm(inReadme("install").replace(`./${tarball}`, `git+${pathToFileURL(clone)}`), cwd);
  npm(documented("install", "docs/babel.md").install, cwd);
  fs.copyFileSync(path.join(root, "examples/grid.js"), path.join(cwd, "main.js"));
  const npx = (...args) => spawn("npx", ["--no", "--", ...args], { cwd });

  assert.equal(npx("babel", "main.js", "--out-file", "out.js").status, 0);
  assert.match(succeed(process.execPath, ["out.js"], { cwd }), /^row 2, seats 3 and 4/);
  const [lines, answer] = SESSIONS["several lines"];
  assert.match(await typeInto(["node_modules/@babel/node/bin/babel-node.js"], cwd, lines), answer);
  assert.match(npx("loop-clauses", "eject", "main.js").stdout, /if \(found\)/);
  assert.ok(
    !fs.existsSync(path.join(cwd, "node_modules/babel-plugin-loop-clauses/node_modules/@babel")),
  );
});
