const { playwright } = require("./loops");

const component = (script, template) =>
  `<script setup lang="ts">\n${script}\n</script>\n<template>${template}</template>`;

const PROJECTS = ["app", "server", "shared", "node"];

// Nuxt's scaffolder fetches its template from GitHub, so these files stand in for it.
module.exports = {
  folder: "nuxt",
  packages:
    "nuxt vue vue-router vue-tsc typescript@6 @playwright/test @babel/core@7 @types/node@24",
  configs: { "nuxt.config.ts": "nuxt.config.ts" },
  scriptsTag: "nuxt/package.json",
  scripts: { start: "node .output/server/index.mjs" },
  built: [".nuxt", ".output", "node_modules/.cache"],
  edited: "app/pages/index.vue",
  files: (loop) => ({
    ...playwright(loop),
    "tsconfig.json": JSON.stringify({
      files: [],
      references: PROJECTS.map((name) => ({ path: `./.nuxt/tsconfig.${name}.json` })),
    }),
    "app/app.vue": component(`useHead({ title: "Shop" });\n${loop("root")}`, "<NuxtPage />"),
    "app/pages/index.vue": component(loop("page"), "<p>{{ page }}, {{ useShared() }}</p>"),
    "app/pages/login.vue": "<template><p>Log in</p></template>",
    "app/pages/admin.vue": component(
      `definePageMeta({ middleware: "auth" });\n${loop("admin")}`,
      "<p>{{ admin }}</p>",
    ),
    "app/middleware/auth.ts": `export default defineNuxtRouteMiddleware(() => {
${loop("guard")}
if (guard !== "none") return navigateTo("/login");
});`,
    "app/composables/shared.ts": `export function useShared() {\n${loop("shared")}\nreturn shared;\n}`,
    "server/api/data.ts": `export default defineEventHandler(() => {\n${loop("server")}\nreturn server;\n});`,
  }),
  pages: {
    "/": { text: "page 20 after 2, shared 20 after 2", title: "Shop" },
    "/admin": { text: "Log in", endsAt: "/login" },
    "/api/data": { text: "server 20 after 2" },
  },
  stopsWith: /\.vue has loop clauses.*loop-clauses run/,
};
