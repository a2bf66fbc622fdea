const fs = require("node:fs");
const path = require("node:path");
const { root } = require("../support/babel");
const { PRINTS } = require("../support/examples");
const { succeed } = require("../support/packed");

const babelNode = require.resolve("@babel/node/bin/babel-node.js");
const examples = fs.readdirSync(path.join(root, "examples")).filter((name) => name.endsWith(".js"));

test.each(examples)("examples/%s", (name) => {
  const printed = succeed(process.execPath, [babelNode, `examples/${name}`], { cwd: root });
  expect(printed.trimEnd().split("\n")).toEqual(PRINTS[name]);
});
