// What the Vite plugin must do, with any version of Vite.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const {
  assertExplained,
  assertMapped,
  mainJs,
  MISTAKE,
  SEARCH,
  SEARCH_JS,
} = require("../../support/app");
const { documented } = require("../../support/docs");
const { createProject } = require("../../support/packed");

const DEV = `import { createServer } from "vite";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
const server = await createServer({ server: { middlewareMode: true, ws: false, hmr: false } });
const { code, map } = await server.transformRequest("/main.jsx");
const metadata = "node_modules/.vite/deps/_metadata.json";
for (let tries = 0; tries < 200 && !fs.existsSync(metadata); tries++) await sleep(50);
const page = await server.transformIndexHtml("/index.html", fs.readFileSync("index.html", "utf8"));
const inline = (await server.transformRequest("/index.html?html-proxy&index=0.js")).code;
console.log(JSON.stringify({ found: Object.keys(JSON.parse(fs.readFileSync(metadata)).optimized), code, inline, page, source: map.sourcesContent[0] }));
process.exit();`;

exports.viteChecks = function viteChecks(folder, alias = "vite") {
  const projectOf = (files) =>
    createProject(
      {
        ...documented("vite.config.mjs", "docs/builds.md"),
        "package.json": { type: "module" },
        "search.ts": SEARCH,
        ...files,
      },
      ["@babel/core", `vite=${alias}`],
      folder,
    );

  function build({ bin }, ...args) {
    const { status, output } = bin("vite", "vite")(["build", ...args]);
    assert.equal(status, 0, output);
  }

  /** What the built asset whose name begins so passes to `postMessage`. */
  function postedBy({ at, read }, start) {
    const name = fs.readdirSync(at("dist/assets")).find((name) => name.startsWith(start));
    const posted = [];
    new Function("postMessage", read(`dist/assets/${name}`))((message) => posted.push(message));
    return posted;
  }

  return {
    "a build runs, and its source map leads to the user's line and column"() {
      const project = projectOf({ "main.js": mainJs("./search") });
      build(project, "--ssr", "main.js", "--sourcemap");
      assertMapped(project.node(["--enable-source-maps", "dist/main.js"]));
    },

    "under run, a source map and a raw import hold the text as written"() {
      const project = projectOf({
        "main.js": `import raw from "./search.ts?raw"; console.log(raw); ${mainJs("./search")}`,
        "untyped.js": SEARCH_JS,
        "dev.mjs": `import { createServer } from "vite";
          const server = await createServer({ server: { middlewareMode: true, ws: false, hmr: false } });
          for (const url of ["/search.ts", "/untyped.js"])
            console.log((await server.transformRequest(url)).map.sourcesContent[0]);
          process.exit();`,
      });
      const run = (...args) =>
        project.bin("babel-plugin-loop-clauses", "loop-clauses")(["run", "node", ...args]);
      const { status, output } = run(
        "node_modules/vite/bin/vite.js",
        "build",
        "--ssr",
        "main.js",
        "--sourcemap",
      );
      assert.equal(status, 0, output);
      const ran = project.node(["--enable-source-maps", "dist/main.js"]);
      assertMapped(ran);
      assert.ok(ran.stdout.startsWith(SEARCH), ran.stdout);
      assert.ok(JSON.parse(project.read("dist/main.js.map")).sourcesContent.includes(SEARCH));
      const served = run("dev.mjs");
      for (const text of [SEARCH, SEARCH_JS])
        assert.ok(served.stdout.includes(text), served.output);
    },

    "a worker is built too"() {
      const project = projectOf({
        "index.html":
          '<script type="module">new Worker(new URL("./worker.js", import.meta.url));</script>',
        "worker.js": 'import { search } from "./search"; postMessage(search([]));',
      });
      build(project);
      assert.deepEqual(postedBy(project, "worker"), ["checked 0"]);
    },

    "and so is a script in the page"() {
      const project = projectOf({
        "index.html":
          '<script type="module">for (const a of []) {} empty { postMessage("none"); }</script>',
        "vite.config.mjs":
          'import loopClauses from "babel-plugin-loop-clauses/vite"; export default { plugins: [loopClauses()], build: { modulePreload: false } };',
      });
      build(project);
      assert.deepEqual(postedBy(project, "index"), ["none"]);
    },

    "a linked package is lowered"() {
      const project = projectOf({
        "main.js": mainJs("linked"),
        "packages/linked/package.json": { name: "linked", type: "module", main: "search.ts" },
        "packages/linked/search.ts": SEARCH,
      });
      fs.symlinkSync(project.at("packages/linked"), project.at("node_modules/linked"), "junction");
      build(project, "--ssr", "main.js", "--sourcemap");
      assertMapped(project.node(["--enable-source-maps", "dist/main.js"]));
    },

    "the dev server scans files and scripts with clauses for dependencies, and serves them"() {
      const installed = (name) => ({
        [`node_modules/${name}/index.js`]: "module.exports = [];",
        [`node_modules/${name}/package.json`]: { name, version: "1.0.0" },
      });
      const { node } = projectOf({
        "index.html":
          '<script type="module">import cells from "cells"; import "/main.jsx"; for (const cell of cells) {} empty { show(); }</script><script>for (const a of []) {} empty { show(); }</script>',
        "main.jsx":
          '/** @jsxRuntime classic */\nimport rows from "rows";\nfor (const row of rows) {} empty { show(<p />); }',
        ...installed("rows"),
        ...installed("cells"),
        "dev.mjs": DEV,
      });
      const { stdout, stderr } = node(["dev.mjs"]);
      assert.equal(stderr, "");
      const { found, code, inline, page, source } = JSON.parse(stdout);
      assert.deepEqual(found.sort(), ["cells", "rows"]);
      for (const served of [code, inline, page]) assert.match(served, /if \(_empty\)/);
      assert.match(source, /\} empty \{/);
    },

    "a mistake fails the build with our message and its position"() {
      assertExplained(
        projectOf({ "search.ts": MISTAKE }).bin("vite", "vite")(["build", "--ssr", "search.ts"]),
      );
    },
  };
};
