const { fromDocs } = require("./app");
const { playwright } = require("./loops");

// Turbopack parses a page, a route and the proxy in native code, so their loops are in modules.
module.exports = {
  folder: "next",
  scaffold:
    "create-next-app@latest next --ts --app --empty --no-tailwind --no-eslint --no-src-dir --skip-install --disable-git --yes",
  packages: "@playwright/test @babel/core@7",
  scriptsTag: "next/package.json",
  scripts: { start: "next start" },
  built: [".next", "app", "next.config.ts", "tsconfig.tsbuildinfo"],
  edited: "app/home.tsx",
  files: (loop, isPlain) => ({
    ...playwright(loop),
    "next.config.mjs": isPlain ? "export default {};" : fromDocs("next.config.mjs"),
    "app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
return <html><body>{children}</body></html>;\n}`,
    "app/login/page.tsx": "export default function Login() { return <p>Log in</p>; }",
    "app/admin/page.tsx": "export default function Admin() { return <p>Secret</p>; }",
    "app/home.tsx": `export default function Home() {\n${loop("page")}\nreturn <p>{page}</p>;\n}`,
    "app/page.tsx": 'export { default } from "./home";\nexport const dynamic = "force-dynamic";',
    "app/api/get.ts": `export function GET() {\n${loop("server")}\nreturn new Response(server);\n}`,
    "app/api/route.ts": 'export { GET } from "./get";',
    "app/guard.ts": `export function proxy(request: Request) {
${loop("guard")}
if (guard !== "none") return Response.redirect(new URL("/login", request.url));
}`,
    "proxy.ts":
      'export { proxy } from "./app/guard";\nexport const config = { matcher: "/admin" };',
  }),
  pages: {
    "/": { text: "page 20 after 2" },
    "/admin": { text: "Log in", endsAt: "/login" },
    "/api": { text: "server 20 after 2" },
  },
  // Next's own type check stops at the first clause.
  stopsWith: /Failed to type check/,
};
