// A router that reads its pages from disk. test/apps has Nuxt and the other frameworks.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { projectOf } = require("../support/host");

const LOOP = 'for (const n of []) {} empty { console.log("none"); }';
const page = (script) => `<script setup>\n${script}\n</script>\n<template><p>a</p></template>`;

const create = (pages) =>
  projectOf(
    {
      "package.json": { type: "module" },
      "vite.config.js": `import vue from "@vitejs/plugin-vue"; import router from "vue-router/vite";
        import loopClauses from "babel-plugin-loop-clauses/vite";
        export default { plugins: [loopClauses(), router({ dts: false }), vue()] };`,
      "main.js": `import { routes } from "vue-router/auto-routes";
        console.log(routes.filter(({ meta }) => meta?.requiresAuth).map(({ path }) => path).join());`,
      ...pages,
    },
    ["vite", "vue", "vue-router", "@vitejs/plugin-vue"],
  );

const BUILD = ["node_modules/vite/bin/vite.js", "build", "--ssr", "main.js"];
const SETTINGS = "definePage({ meta: { requiresAuth: true } });";

test("a page with settings and clauses stops the build, and keeps its settings under run", () => {
  const { node, bin } = create({ "src/pages/admin.vue": page(`${SETTINGS}\n${LOOP}`) });
  const refused = node(BUILD);
  assert.equal(refused.status, 1, refused.output);
  assert.match(refused.output, /admin\.vue has loop clauses.*`definePage`.*loop-clauses run/);
  const built = bin("babel-plugin-loop-clauses", "loop-clauses")(["run", "node", ...BUILD]);
  assert.equal(built.status, 0, built.output);
  assert.equal(node(["dist/main.js"]).output, "/admin\n");
});

test("pages that have only settings, or only clauses, need no run", () => {
  const { node } = create({
    "src/pages/admin.vue": page(SETTINGS),
    "src/pages/index.vue": page(LOOP),
  });
  const built = node(BUILD);
  assert.equal(built.status, 0, built.output);
  assert.equal(node(["dist/main.js"]).output, "/admin\n");
});
