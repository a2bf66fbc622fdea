// The plugins are stood in for by their names. test/hosts/routers.js and test/apps run the real ones.
const loopClauses = require("babel-plugin-loop-clauses/vite");
const { createProject } = require("../../support/packed");

const LOOP = "for (const n of []) {} empty {}";
const vue = (script) => `<script setup lang="ts">${script}</script>`;

function error(message) {
  throw new Error(message);
}

function transform(other, id, code) {
  const plugin = loopClauses();
  plugin.configResolved({ plugins: [plugin, { name: other }], worker: {} });
  return plugin.transform.handler.call({ error }, code, id);
}

test.each([
  ["nuxt:pages-macros-transform", "/app/pages/a.vue", 'definePageMeta({ middleware: "auth" });'],
  ["nuxt:pages-macros-transform", "/app/pages/a.vue", "defineRouteRules({ ssr: false });"],
  ["nuxt:pages-macros-transform", "/app/plugins/a.ts", 'defineNuxtPlugin({ enforce: "pre" });'],
  ["nuxt:pages-macros-transform", "/app/plugins/a.ts", "defineNuxtPlugin({ hooks: {} });"],
  ["nuxt:pages-macros-transform", "/app/plugins/a.ts", "defineNuxtPlugin(() => {}, { name });"],
  [
    "nuxt:pages-macros-transform",
    "/app/plugins/a.ts",
    'import { definePayloadPlugin as define } from "#app"; define(() => {});',
  ],
  ["nuxt:head:app-component-head", "/app/app.vue", 'useHead({ title: "Shop" });'],
  ["vue-router", "/src/pages/a.tsx", "definePage({});"],
  ["vue-router", "/src/params/a.ts", "export const parser = defineParamParserRaw({});"],
  ["unplugin-vue-router", "/src/pages/a.vue", "definePage<Typed>({});"],
])("beside %s, %s is refused if it has clauses and %s", (other, id, settings) => {
  const file = id.endsWith(".vue") ? vue : String;
  expect(() => transform(other, id, file(settings + LOOP))).toThrow(
    new RegExp(`^${id} has loop clauses.*loop-clauses run`),
  );
  expect(transform(other, id, file(`${settings} for (const n of []) break;`))).toBeNull();
  expect(transform("unrelated", id, file(settings + LOOP)).code).not.toContain("empty {}");
});

test.each([
  ["nuxt:pages-macros-transform", "/app/plugins/a.ts", `defineNuxtPlugin((order) => {}); ${LOOP}`],
  ["nuxt:pages-macros-transform", "/app/pages/a.vue", vue(`/* definePageMeta() */ ${LOOP}`)],
  ["vue-router", "/src/pages/a.vue", `<script lang="ts">${LOOP}</script>${vue("definePage({});")}`],
  // Nitro passes the file through the plugins before it looks for this call.
  ["nitro:handlers-meta", "/server/api/a.ts", `defineRouteMeta({}); ${LOOP}`],
  ["nuxt:head:app-component-head", "/app/pages/a.vue", vue(`useHead({}); ${LOOP}`)],
])("beside %s, %s has nothing to lose", (other, id, code) =>
  expect(transform(other, id, code).code).not.toContain("empty {}"),
);

test("a route that TanStack Router would leave out is found on disk", () => {
  const route = 'export const Route = createFileRoute("/new")({});';
  const { at, write } = createProject({ "src/routes/new.tsx": route, "src/other.ts": LOOP }, []);
  const config = { root: at(), plugins: [{ name: "tanstack:router-generator" }], worker: {} };
  expect(() => loopClauses().configResolved(config)).not.toThrow();
  write("src/routes/new.tsx", route + LOOP);
  expect(() => loopClauses().configResolved(config)).toThrow(
    /new\.tsx has loop clauses.*loop-clauses run/,
  );

  const previewing = loopClauses();
  previewing.config({}, { isPreview: true });
  expect(() => previewing.configResolved(config)).not.toThrow();
});

test("a tsdown that ignores our change to its config is noticed", async () => {
  const plugin = loopClauses();
  plugin.tsdownConfigResolved({ dts: true });
  await plugin.options.handler({ plugins: [plugin] });
  expect(() => plugin.transform.handler.call({ error }, LOOP, "/a.ts")).toThrow(/write `any`/);
});
