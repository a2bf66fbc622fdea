const assert = require("node:assert/strict");
const { test } = require("node:test");
const { projectOf } = require("../support/host");

const loop = (target) => `for (const n of [1, 2] as number[]) if (n > 1) break with "found " + n;
if break as found { ${target} = found; }`;

const DECOYS =
  '<input placeholder="a <script> tag"><textarea><script>for (;;) break fuond;</script></textarea>';

const FRAMEWORKS = {
  vue: {
    tools: ["vue", "@vitejs/plugin-vue"],
    plugin: 'import framework from "@vitejs/plugin-vue";',
    component: `<!-- <script>for (;;) {} nobreak {}</script> -->
<template>${DECOYS}<p>{{ text }} of {{ walk.count }}</p></template>
<style>p { color: red; }</style>
<script setup lang="ts" generic="T extends Array<string>">
import rows from "rows";
import type { Props } from "./props";
defineProps<Props>();
let text = rows;
${loop("text")}
for (const n of [1, 2, 3]) as walk {} else as done {}
console.log(new Error("here").stack);
</script>`,
    render: `import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer";
      console.log(await renderToString(createSSRApp(App)));`,
  },
  svelte: {
    tools: ["svelte", "@sveltejs/vite-plugin-svelte"],
    plugin: 'import { svelte as framework } from "@sveltejs/vite-plugin-svelte";',
    // Only a reactive statement runs after the assignment below it.
    component: `${DECOYS}<p>{text} of {walk.count}</p>
{@html '${DECOYS}'}
<style>p { color: red; }</style>
<script lang="ts">
import rows from "rows";
let text = rows;
$: ${loop("text")}
text = "too late";
for (const n of [1, 2, 3]) as walk {} else as done {}
console.log(new Error("here").stack);
</script>`,
    render: 'import { render } from "svelte/server"; console.log(render(App).body);',
  },
};

for (const [extension, { tools, plugin, component, render }] of Object.entries(FRAMEWORKS)) {
  const file = `App.${extension}`;
  const lineOf = (part) => component.split("\n").findIndex((text) => text.includes(part)) + 1;
  const create = (text) =>
    projectOf(
      {
        "package.json": { type: "module" },
        "vite.config.js": `import loopClauses from "babel-plugin-loop-clauses/vite"; ${plugin}
          export default { plugins: [framework(), loopClauses()] };`,
        "index.html": `<script type="module">import "./${file}";</script>`,
        "main.js": `import App from "./${file}"; ${render}`,
        "node_modules/rows/index.js": 'module.exports = "";',
        "node_modules/rows/package.json": { name: "rows", version: "1.0.0" },
        "props.ts": "export interface Props { size?: number }\nfor (const n of []) {} empty {}",
        [file]: text,
      },
      ["vite", ...tools],
    );
  const build = ({ bin }) => bin("vite", "vite")(["build", "--ssr", "main.js", "--sourcemap"]);

  test(`${file} is built, and a stack trace has its line`, () => {
    const project = create(component);
    const { status, output } = build(project);
    assert.equal(status, 0, output);
    const { stdout } = project.node(["--enable-source-maps", "dist/main.js"]);
    assert.match(stdout, new RegExp(`here\\n.*${file}:${lineOf('"here"')}:`));
    assert.match(stdout, /break fuond[^]*>found 2 of 3<\/p>/);
  });

  test(`a mistake in ${file} is at its line`, () => {
    const { output } = build(create(component.replace("break with", "break fuond with")));
    assert.match(
      output,
      new RegExp(`${file}:${lineOf("break with")}:\\d+[^]*No clause lists .fuond`),
    );
  });

  test(`${file} is scanned, served and updated`, () => {
    // Vite's own scan trips over them, with or without us.
    const { write, node } = create(component.replaceAll(DECOYS, ""));
    write(
      "dev.js",
      `import { createServer } from "vite"; import fs from "node:fs"; import { setTimeout as sleep } from "node:timers/promises";
      const server = await createServer({ server: { middlewareMode: true, ws: false } });
      const client = server.environments.client;
      await client.depsOptimizer.init();
      await client.depsOptimizer.scanProcessing;
      const { discovered, optimized } = client.depsOptimizer.metadata;
      console.log("rows" in { ...discovered, ...optimized });
      const { code } = await server.transformRequest("/${file}");
      async function edit(before, after) {
        const sent = new Promise((resolve) => (client.hot.send = (message) => message.type === "custom" || resolve(message)));
        await sleep(500);
        fs.writeFileSync("${file}", fs.readFileSync("${file}", "utf8").replace(before, after));
        return sent;
      }
      const [style] = /\\/App[^"]*type=style[^"]*/.exec(code);
      await server.transformRequest(style);
      console.log((await edit("red", "blue")).updates.map(({ path }) => path).join() === style ? "style alone" : "more");
      await server.transformRequest("/${file}");
      console.log((await edit('"found "', '"changed "')).type, (await server.transformRequest("/${file}")).code.includes("changed "));
      process.exit();`,
    );
    const { stdout, stderr } = node(["dev.js"], { timeout: 60_000 });
    assert.equal(stderr, "");
    assert.match(stdout, /^true$[^]*^style alone$[^]*^update true$/m);
  });
}
