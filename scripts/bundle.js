// What the builds of the extension and the playground share.
const fs = require("node:fs");
const path = require("node:path");

const root = path.resolve(__dirname, "..");

const bundledBabel = {
  name: "bundled-babel",
  setup(build) {
    build.onResolve({ filter: /\/installed-babel$/ }, () => ({
      path: path.join(__dirname, "bundled-babel.ts"),
    }));
    // Marked so, a built-in module that no bundled code uses is dropped.
    build.onResolve({ filter: /^node:/ }, ({ path }) => ({
      path,
      external: true,
      sideEffects: false,
    }));
  },
};

/** Options for esbuild that bundle the package's source with a parser of its own. */
const standalone = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  metafile: true,
  plugins: [bundledBabel],
  logLevel: "warning",
};

/** The licences of the packages in these bundles, which have to go along with them. */
function licencesOf(...results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(
    inputs.flatMap((input) => /^(?!\().*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []),
  );
  return [".", ...folders]
    .map((folder) => {
      const { name, license } = require(path.join(root, folder, "package.json"));
      const file = fs
        .readdirSync(path.join(root, folder))
        .find((file) => /^licen[cs]e/i.test(file));
      return `${name}\n\n${file ? fs.readFileSync(path.join(root, folder, file), "utf8") : license}`;
    })
    .join("\n\n----\n\n");
}

module.exports = { root, standalone, licencesOf };
