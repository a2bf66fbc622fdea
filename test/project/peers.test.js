// In a monorepo we are hoisted to the root, beside tools that a workspace may have its own copy of.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "loop-clauses-peers-")));
afterAll(() => fs.rmSync(root, { recursive: true }));

function write(name, text) {
  fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
  fs.writeFileSync(path.join(root, name), text);
}

const ASK = `const [, , ours, from] = process.argv;
console.log(require(require("path").join(${JSON.stringify(root)}, ours, "node_modules/ours/peers.js")).requirePeer("tool", "", from));`;

for (const folder of [".", "own"]) {
  write(
    `${folder}/node_modules/ours/peers.js`,
    fs.readFileSync(require.resolve("../../lib/project/peers")),
  );
  write(`${folder}/node_modules/tool/index.js`, `module.exports = "${folder}";`);
  write(`${folder}/node_modules/tool/bin.js`, ASK);
}
write("ask.js", ASK);
write("none/a.js", "");

test.each([
  ["a workspace has its own", { cwd: "own" }, "own"],
  ["a workspace has none", { cwd: "none" }, "."],
  ["a workspace's file is read from the root", { from: "own/src/a.js" }, "own"],
  ["the root's file is read from a workspace", { cwd: "own", from: "../a.js" }, "."],
  ["a workspace's copy of us runs from the root", { ours: "own" }, "own"],
  ["a workspace's tool runs from the root", { script: "own/node_modules/tool/bin.js" }, "own"],
  ["the root's tool runs in a workspace", { cwd: "own", script: "node_modules/tool/bin.js" }, "."],
  ["the working folder is elsewhere", { cwd: "..", ours: "own" }, "own"],
])("the peer, when %s", (_, { cwd = ".", script = "ask.js", ours = ".", from }, expected) => {
  const args = [path.join(root, script), ours, ...(from ? [from] : [])];
  const printed = execFileSync(process.execPath, args, { cwd: path.join(root, cwd) });
  expect(`${printed}`.trim()).toBe(expected);
});
