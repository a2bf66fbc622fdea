const { playwright } = require("./loops");

const component = (script, markup) => `<script lang="ts">\n${script}\n</script>\n${markup}`;

module.exports = {
  folder: "sveltekit",
  scaffold: "sv create sveltekit --template minimal --types ts --no-add-ons --no-install",
  packages: "@playwright/test @babel/core@7 @types/node@24",
  configs: { "vite.config.ts": "sveltekit/vite.config.ts" },
  scriptsTag: "sveltekit/package.json",
  scripts: { dev: "$& --port $PORT", start: "vite preview --port $PORT" },
  built: [".svelte-kit", "node_modules/.vite"],
  edited: "src/routes/+page.svelte",
  files: (loop) => ({
    ...playwright(loop),
    "src/routes/+page.svelte": component(
      `function text() {\n${loop("page")}\nreturn page;\n}`,
      "<p>{text()}</p>",
    ),
    // With `ssr = false`, SvelteKit must learn of the setting without running this file on the server.
    "src/routes/client/+page.ts": `export const ssr = false;
const place = window.location.pathname;
export function load() {\n${loop("client")}\nreturn { text: place + " " + client };\n}`,
    "src/routes/client/+page.svelte": component("let { data } = $props();", "<p>{data.text}</p>"),
    "src/routes/login/+page.svelte": "<p>Log in</p>",
    "src/routes/admin/+page.svelte": "<p>Secret</p>",
    "src/routes/admin/+page.server.ts": `import { redirect } from "@sveltejs/kit";
export function load() {\n${loop("guard")}\nif (guard !== "none") redirect(307, "/login");\n}`,
    "src/routes/api/+server.ts": `export const prerender = false;
export function GET() {\n${loop("server")}\nreturn new Response(server);\n}`,
  }),
  pages: {
    "/": { text: "page 20 after 2" },
    "/client": { text: "/client client 20 after 2" },
    "/admin": { text: "Log in", endsAt: "/login" },
    "/api": { text: "server 20 after 2" },
  },
  // SvelteKit falls back to running the file, to learn its settings.
  stopsWith: /window is not defined/,
};
