const { createRequire } = require("node:module");
const path = require("node:path");

const root = path.resolve(__dirname, "../..");

/** Compiles with the Babel that is installed in `folder`, and the built plugin. */
function hostIn(folder) {
  const hostRequire = createRequire(path.join(folder, "package.json"));
  const babel = hostRequire("@babel/core");
  const plugin = require("../..");
  const preset = (name) => hostRequire.resolve(`@babel/preset-${name}`);
  const base = { configFile: false, babelrc: false, highlightCode: false, plugins: [plugin] };
  return {
    babel,
    plugin,
    base,
    preset,
    es5: [preset("env"), { targets: "ie 11", modules: false }],
    transform: (code, options) => babel.transformSync(code, { ...base, ...options }),
    compile: (code, options) => babel.transformSync(code, { ...base, ...options }).code,
    parse: (code, options) => babel.parseSync(code, { ...base, ...options }),
  };
}

const newest = hostIn(root);

/** Compiled code that comments do not change. They make Babel keep parentheses, and us a block. */
const withoutLayout = (code, options) =>
  newest
    .compile(code, { ...options, comments: false, minified: true })
    .replace(/\((\w+)\)=>/g, "$1=>")
    .replaceAll(";{}", "");

module.exports = { root, hostIn, withoutLayout, ...newest };
