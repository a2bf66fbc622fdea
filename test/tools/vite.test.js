const { assertExplained, assertMapped, mainJs, MISTAKE, SEARCH_JS } = require("../support/app");
const { root } = require("../support/babel");
const { documented } = require("../support/docs");
const { createProject } = require("../support/packed");
const { placeOf } = require("../support/typed");
const { viteChecks } = require("../support/vite-checks");

test.each(Object.entries(viteChecks(root)))("%s", (_, check) => check());

test("Vitest reports a failure at the user's position", () => {
  const text = `import { expect, test } from "vitest";
test("a", () => { for (const a of []) {} empty { expect(1).toBe(2); } });`;
  const { bin } = createProject(
    { ...documented("vite.config.mjs", "docs/builds.md"), "a.test.ts": text },
    ["@babel/core", "vite", "vitest"],
  );
  expect(bin("vitest", "vitest")(["run"]).output).toContain(
    `a.test.ts:2:${placeOf(text, "toBe").column}`,
  );
});

test("Rollup takes the same plugin", () => {
  const config = `import loopClauses from "babel-plugin-loop-clauses/vite";
    export default { input: "app.js", plugins: [loopClauses()], output: { file: "out.mjs", sourcemap: true } };`;
  const { bin, node, write } = createProject(
    { "rollup.config.mjs": config, "app.js": mainJs("./search.js"), "search.js": SEARCH_JS },
    ["@babel/core", "rollup"],
  );
  expect(bin("rollup", "rollup")(["-c"]).status).toBe(0);
  assertMapped(node(["--enable-source-maps", "out.mjs"]));
  write("search.js", MISTAKE);
  assertExplained(bin("rollup", "rollup")(["-c"]));
});
