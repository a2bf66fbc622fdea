// Real code from installed packages.
const fs = require("node:fs");
const path = require("node:path");
const { root } = require("./babel");

const modules = path.join(root, "node_modules");

function filesIn(folder, pattern) {
  return fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && pattern.test(entry.name))
    .map((entry) => path.join(entry.parentPath, entry.name))
    .sort();
}

function optionsFor(file) {
  const plugins = file.endsWith(".tsx")
    ? ["typescript", "jsx"]
    : /\.[cm]?ts$/.test(file)
      ? [["typescript", { dts: /\.d\.[cm]?ts$/.test(file) }]]
      : ["jsx", "flow"];
  return { sourceType: "unambiguous", allowReturnOutsideFunction: true, plugins };
}

const sample = () => [
  ...filesIn(path.join(modules, "eslint/lib/linter"), /\.js$/),
  ...filesIn(path.join(modules, "@jridgewell"), /(?<!\.d)\.ts$/),
  path.join(modules, "prettier/plugins/acorn.js"),
  path.join(modules, "typescript/lib/lib.es5.d.ts"),
];

const everything = () => filesIn(modules, /\.(?:[cm]?[jt]s|[jt]sx|flow)$/);

module.exports = { filesIn, optionsFor, sample, everything };
