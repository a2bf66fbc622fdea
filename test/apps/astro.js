const { playwright } = require("./loops");

// Astro's scaffolder fetches its template from GitHub, so these files stand in for it.
module.exports = {
  folder: "astro",
  packages:
    "astro @astrojs/check @astrojs/node typescript@6 @playwright/test @babel/core@7 @types/node@24",
  configs: { "documented.config.mjs": "astro.config.mjs" },
  scriptsTag: "astro/package.json",
  scripts: { dev: "$& --port $PORT", start: "node dist/server/entry.mjs" },
  built: [".astro", "dist", "node_modules/.vite"],
  edited: "src/pages/index.astro",
  files: (loop) => ({
    ...playwright(loop),
    "astro.config.mjs": `import node from "@astrojs/node";
import documented from "./documented.config.mjs";
export default { ...documented, adapter: node({ mode: "standalone" }) };`,
    "tsconfig.json": JSON.stringify({
      extends: "astro/tsconfigs/strict",
      include: [".astro/types.d.ts", "**/*"],
      exclude: ["dist"],
    }),
    "src/pages/index.astro": `---\n${loop("page")}\n---
<html><head></head><body><p>{page}, <span></span></p>
<script>\n${loop("client")}\ndocument.querySelector("span")?.append(client);\n</script>
</body></html>`,
    "src/pages/login.astro": "<p>Log in</p>",
    // If the setting were lost, the page would be built once, where no request has a host.
    "src/pages/admin.astro": `---
export const prerender = false;
${loop("guard")}
if (guard !== "none" && Astro.request.headers.has("host")) return Astro.redirect("/login");
---
<p>Secret</p>`,
    "src/pages/api.ts": `export const prerender = false;
export function GET() {\n${loop("server")}\nreturn new Response(server);\n}`,
  }),
  pages: {
    "/": { text: "page 20 after 2, client 20 after 2" },
    "/admin": { text: "Log in", endsAt: "/login" },
    "/api": { text: "server 20 after 2" },
  },
};
