const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const {
  assertExplained,
  assertMapped,
  assertRan,
  main,
  MISTAKE,
  SEARCH,
} = require("../support/app");
const { documented } = require("../support/docs");
const { folder, projectOf } = require("../support/host");
const { spawn } = require("../support/packed");

const IMPORT = 'import loopClauses from "babel-plugin-loop-clauses/esbuild";';
const snippet = (name) => documented(name, "docs/builds.md");

function check(files, tools, build, output, assertResult = assertMapped) {
  const project = projectOf({ "app.ts": main("./search"), "search.ts": SEARCH, ...files }, tools);
  const built = build(project);
  assert.equal(built.status, 0, built.output);
  assertResult(project.node(["--enable-source-maps", output]));
  project.write("search.ts", MISTAKE);
  assertExplained(build(project));
}

test("tsup", () =>
  check(
    {
      "tsup.config.mjs": `${IMPORT} export default { entry: ["app.ts"], sourcemap: true, esbuildPlugins: [loopClauses()] };`,
    },
    ["tsup", "typescript"],
    ({ bin }) => bin("tsup", "tsup")(),
    "dist/app.js",
  ));

const bun = path.join(folder, "node_modules/@oven/bun-linux-x64/bin/bun");
test("Bun", { skip: `${process.platform}-${process.arch}` !== "linux-x64" }, () =>
  check(
    {
      "bun-build.mjs": `${IMPORT} await Bun.build({ entrypoints: ["app.ts"], outdir: "dist", plugins: [loopClauses()] });`,
    },
    [],
    ({ at }) => spawn(bun, ["bun-build.mjs"], { cwd: at() }),
    "dist/app.js",
    assertRan,
  ),
);

const COMPILERS = {
  "Rspack with SWC": [
    "@rspack/core",
    { loader: "builtin:swc-loader", options: { jsc: { parser: { syntax: "typescript" } } } },
  ],
  "webpack with ts-loader": ["webpack", { loader: "ts-loader", options: { transpileOnly: true } }],
  "webpack with esbuild-loader": [
    "webpack",
    { loader: "esbuild-loader" },
    (result) => assertMapped(result, { columns: false }),
  ],
};

for (const [title, [bundler, rule, assertResult]] of Object.entries(COMPILERS)) {
  const files = {
    ...snippet("rule.cjs"),
    "tsconfig.json": { compilerOptions: { target: "es2022", module: "preserve", sourceMap: true } },
    "build.cjs": `require("${bundler}")({
      mode: "none", entry: "./app.ts", devtool: "source-map", resolve: { extensions: [".ts"] },
      module: { rules: [require("./rule.cjs"), { test: /\\.ts$/, ...${JSON.stringify(rule)} }] },
    }, (error, stats) => { console.log(error ?? stats.toString("errors-only")); process.exitCode = error || stats.hasErrors() ? 1 : 0; });`,
  };
  const tools = [bundler, "ts-loader", "esbuild-loader", "typescript"];
  test(title, () =>
    check(files, tools, ({ node }) => node(["build.cjs"]), "dist/main.js", assertResult),
  );
}

test("under Rspack, babel-loader still reuses its cache", () => {
  const options = {
    mode: "none",
    entry: "./main.js",
    module: { rules: [{ loader: "babel-loader", options: { cacheDirectory: "cache" } }] },
  };
  const { node } = projectOf(
    {
      "babel.config.json": { plugins: ["loop-clauses", "./tell.js"] },
      "tell.js": 'module.exports = () => ({ pre: () => console.log("compiled") });',
      "main.js": 'for (const n of []) {} empty { console.log("none"); }',
      "build.mjs": `import { rspack } from "@rspack/core";
        rspack(${JSON.stringify(options)}, () => import("./dist/main.js"));`,
    },
    ["@rspack/core", "babel-loader"],
  );
  assert.equal(node(["build.mjs"]).output, "compiled\nnone\n");
  assert.equal(node(["build.mjs"]).output, "none\n");
});
