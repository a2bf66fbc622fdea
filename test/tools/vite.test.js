const fs = require("node:fs");
const { documented } = require("../support/docs");
const { createProject } = require("../support/packed");
const { placeOf } = require("../support/typed");

const SEARCH = `export function search(items: number[]): string {
  for (const item of items) as walk {
    if (item < 0) break with new Error("in the body");
  } if break as error {
    if (item === -1) throw error;
    throw new Error("in a clause");
  } else {
    return "checked " + walk.count;
  }
}
`;

const projectOf = (files) =>
  createProject(
    { ...documented("vite.config.mjs", "docs/builds.md"), "search.ts": SEARCH, ...files },
    ["@babel/core", "vite", "vitest"],
  );

test("a build runs, and its source map leads to the user's line and column", () => {
  const main = `import { search } from "./search";
    console.log(search([1, 2]));
    for (const items of [[-1], [-2]]) try { search(items); } catch (error) { console.log(error.stack); }`;
  const { bin, node } = projectOf({ "main.js": main, "package.json": { type: "module" } });
  expect(bin("vite", "vite")(["build", "--ssr", "main.js", "--sourcemap"])).toMatchObject({
    status: 0,
    stderr: "",
  });
  const { stdout } = node(["--enable-source-maps", "dist/main.js"]);
  expect(stdout).toMatch(/^checked 2\n/);
  for (const message of ["in the body", "in a clause"]) {
    const { line, column } = placeOf(SEARCH, `new Error("${message}`);
    expect(stdout).toMatch(new RegExp(`${message}\\n +at .*search\\.ts:${line}:${column}\\)`));
  }
});

test("a worker is built too", () => {
  const { bin, at, read } = projectOf({
    "index.html":
      '<script type="module">new Worker(new URL("./worker.js", import.meta.url));</script>',
    "worker.js": 'import { search } from "./search"; postMessage(search([]));',
  });
  expect(bin("vite", "vite")(["build"])).toMatchObject({ status: 0, stderr: "" });
  const worker = fs.readdirSync(at("dist/assets")).find((name) => name.startsWith("worker"));
  const postMessage = jest.fn();
  new Function("postMessage", read(`dist/assets/${worker}`))(postMessage);
  expect(postMessage.mock.calls).toEqual([["checked 0"]]);
});

test("the dev server scans a file with clauses for dependencies, and serves it", () => {
  const { node } = projectOf({
    "index.html": '<script type="module" src="/main.jsx"></script>',
    "main.jsx":
      '/** @jsxRuntime classic */\nimport rows from "rows";\nfor (const row of rows) {} empty { show(<p />); }',
    "node_modules/rows/index.js": "module.exports = [];",
    "node_modules/rows/package.json": { name: "rows", version: "1.0.0" },
    "dev.mjs": `import { createServer } from "vite";
      const server = await createServer({ server: { middlewareMode: true, ws: false } });
      const { depsOptimizer } = server.environments.client;
      await depsOptimizer.init();
      await depsOptimizer.scanProcessing;
      const found = Object.keys({ ...depsOptimizer.metadata.discovered, ...depsOptimizer.metadata.optimized });
      const { code, map } = await server.transformRequest("/main.jsx");
      console.log(JSON.stringify({ found, code, source: map.sourcesContent[0] }));
      process.exit();`,
  });
  const { stdout, stderr } = node(["dev.mjs"]);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual({
    found: ["rows"],
    code: expect.stringContaining("if (_empty)"),
    source: expect.stringContaining("} empty {"),
  });
});

test("Vitest reports a failure at the user's position", () => {
  const text = `import { expect, test } from "vitest";
test("a", () => { for (const a of []) {} empty { expect(1).toBe(2); } });`;
  const { output } = projectOf({ "a.test.ts": text }).bin("vitest", "vitest")(["run"]);
  expect(output).toContain(`a.test.ts:2:${placeOf(text, "toBe").column}`);
});

test("a syntax error fails the build with our message and its position", () => {
  const { bin } = projectOf({ "main.js": "for (;;) {\n  break fuond;\n}" });
  const { status, output } = bin("vite", "vite")(["build", "--ssr", "main.js"]);
  expect(status).toBe(1);
  expect(output).toMatch(/main\.js:2:8[^]*No clause lists `fuond`/);
});
