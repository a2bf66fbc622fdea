const fs = require("node:fs");
const path = require("node:path");
const { root } = require("../support/babel");
const { createProject } = require("../support/packed");

const folder = path.join(root, "examples/toolchain");
const { scripts, devDependencies } = require(path.join(folder, "package.json"));
const tools = Object.keys(devDependencies).filter((name) => name !== "babel-plugin-loop-clauses");

test.each([
  ["doctor", /Nothing to do/],
  ["typecheck", /^$/],
  ["lint", /^$/],
  ["format:check", /All matched files use Prettier/],
  ["test", /3 passed/],
  ["build", /dist\/assets\/index-.*\.js/],
  ["eject", /if \(found\)/],
])("npm run %s", (script, printed) => {
  const { at, bin } = createProject({}, tools);
  fs.cpSync(folder, at(), {
    recursive: true,
    filter: (file) => path.basename(file) !== "node_modules",
  });
  const [command, ...args] = scripts[script].split(" ");
  const run = bin(command === "loop-clauses" ? "babel-plugin-loop-clauses" : command, command);
  expect(run(args)).toMatchObject({ status: 0, output: expect.stringMatching(printed) });
});
