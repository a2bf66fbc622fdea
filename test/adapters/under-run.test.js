// Under `loop-clauses run`, a host reads lowered text. The Vite plugin is in vite/every-version.js.
const { SEARCH_JS } = require("../support/app");
const { createProject } = require("../support/packed");

const BUILD = `const fs = require("node:fs");
const { transform } = require("babel-plugin-loop-clauses/transform");
const { map } = transform(fs.readFileSync("a.js", "utf8"), { filename: "a.js" });
fs.writeFileSync("transform.map", JSON.stringify(map));
require("esbuild").build({
  entryPoints: ["a.js"], outfile: "esbuild", sourcemap: true,
  plugins: [require("babel-plugin-loop-clauses/esbuild")()],
});
require("webpack")({
  mode: "none", entry: "./a.js", devtool: "source-map", output: { path: process.cwd(), filename: "webpack.js" },
  module: { rules: [{ loader: "babel-plugin-loop-clauses/loader" }] },
}, () => {});`;

test("the source maps of transform, esbuild and webpack hold the text as written", () => {
  const { bin, read } = createProject({ "a.js": SEARCH_JS, "build.cjs": BUILD }, [
    "@babel/core",
    "esbuild",
    "webpack",
  ]);
  expect(
    bin("babel-plugin-loop-clauses", "loop-clauses")(["run", "node", "build.cjs"]),
  ).toMatchObject({ status: 0, output: "" });
  for (const name of ["transform.map", "esbuild.map", "webpack.js.map"])
    expect(JSON.parse(read(name)).sourcesContent).toContain(SEARCH_JS);
});
