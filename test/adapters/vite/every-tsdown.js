// What must hold with any version of tsdown. They differ in how they merge `inputOptions`.
const assert = require("node:assert/strict");
const { createProject } = require("../../support/packed");

const BUILD = `import loopClauses from "babel-plugin-loop-clauses/vite";
import { build } from "tsdown";
const adding = (text) => ({ name: text, banner: "/*! " + text + " */" });
const define = { transform: { define: { ONE: "1" } } };
const ways = {
  none: undefined,
  object: define,
  objectWithPlugins: { plugins: [adding("inner")] },
  functionThatEdits: (input) => void input.plugins.push(adding("inner")),
  functionThatCopies: (input) => ({ ...input, plugins: [input.plugins, adding("inner")] }),
  functionThatReturnsPart: ({ input }) => ({ input, ...define }),
};
const results = [{}, {}];
for (const [way, inputOptions] of Object.entries(ways))
  for (const [index, ours] of [loopClauses(), null].entries()) {
    const built = await build({
      config: false, logLevel: "silent", write: false, entry: ["a.ts"], format: "cjs",
      dts: true, define: { TWO: "2" }, plugins: [ours, adding("outer")], inputOptions,
    });
    results[index][way] = (built.bundles ?? built).flatMap(({ chunks }) => chunks.map(({ fileName, code }) => fileName + code)).sort();
  }
console.log(JSON.stringify(results));`;

/** Builds a plain project with and without our plugin, for each way of writing `inputOptions`. */
exports.tsdownKeepsOptions = function tsdownKeepsOptions(folder) {
  const { stdout, status, output } = createProject(
    {
      "a.ts": "export const sum: number = ONE + TWO;",
      "tsconfig.json": { compilerOptions: { declaration: true, isolatedDeclarations: true } },
      "build.mjs": BUILD,
    },
    ["@babel/core", "tsdown"],
    folder,
  ).node(["build.mjs"]);
  assert.equal(status, 0, output);
  const [ours, twin] = JSON.parse(stdout);
  assert.deepEqual(ours, twin);
  assert.match(ours.object.join(), /outer[^]*sum = 3[^]*a\.d\.cts[^]*sum: number/);
};
