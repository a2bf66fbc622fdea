// `node test/random/run.js ROUTE RUNS SEED [PACKAGE]` sends random programs along one route to running
// code. It is a process of its own because Prettier cannot load its plugins inside Jest.
const path = require("node:path");
const { compile, es5, preset, root } = require("../support/babel");
const { applyAll } = require("../support/suggestions");
const { checkRandomPrograms } = require("./check");
const { keepingLines } = require("./lines");
const { throughEslint, throughPrettier } = require("./tools");

function routesOf(folder) {
  const load = (entry) => require(path.join(folder, "lib", entry));
  const { readText } = load("text/reader");
  const eject = (code, name, labels) =>
    readText(name, code, { purpose: "eject", labels }).text ?? code;
  const babel = (code, options) => compile(code, { plugins: [load("index.js")], ...options });
  const eslint = (rules) => (code) => throughEslint(load("adapters/eslint"), rules)(code);
  return {
    babel,
    "babel-es5": (code) => babel(code, { presets: [es5] }),
    eject: (code) => eject(code, "a.js"),
    "eject-typescript": (code) =>
      babel(eject(code, "a.ts"), { filename: "a.ts", presets: [preset("typescript")] }),
    // What TypeScript would choose does not matter here: every way must run alike.
    "typescript-forms": (code) => {
      const choose = ({ start, count }) => Math.min(start % 5, count - 1);
      const text = readText("a.ts", code, { purpose: "eject", choose }).text ?? code;
      return babel(text, { filename: "a.ts", presets: [preset("typescript")] });
    },
    transform: (code) =>
      keepingLines(code, load("adapters/transform").transform(code, { filename: "a.js" })?.code),
    compile: (code) =>
      babel(keepingLines(code, readText("a.ts", code, { purpose: "compile" }).text), {
        filename: "a.ts",
        presets: [preset("typescript")],
      }),
    labels: (code) => eject(code, "a.js", true),
    "labels-es5": (code) => babel(eject(code, "a.js", true), { presets: [es5] }),
    suggestions: (code) => babel(applyAll(eject(code, "a.js")).code),
    eslint: eslint(),
    curly: eslint({ curly: ["error", "multi"] }),
    "prefer-const": eslint({ "prefer-const": "error" }),
    prettier: (code) => throughPrettier(require("prettier"), load("adapters/prettier"))(code),
  };
}

const [route, runs, seed, folder = root] = process.argv.slice(2);
// Random sets of rules undo each other's fixes, and ESLint warns of that.
process.removeAllListeners("warning");
checkRandomPrograms(routesOf(folder)[route], {
  runs: Number(runs),
  seed: Number(seed),
  forEs5: route.endsWith("es5"),
  shrink: folder === root,
}).then((count) => console.log(`${count} programs agree`));
