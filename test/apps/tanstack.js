const { playwright } = require("./loops");

const route = (path, options, rest = "") =>
  `import { createFileRoute${options.includes("redirect") ? ", redirect" : ""} } from "@tanstack/react-router";
export const Route = createFileRoute("${path}")({ ${options} });\n${rest}`;

// Set up by hand, as TanStack Router's guide to Vite says. It has no server code, so a loader stands in.
module.exports = {
  folder: "tanstack",
  packages:
    "vite @vitejs/plugin-react react react-dom @types/react @types/react-dom @tanstack/react-router @tanstack/router-plugin typescript@6 @playwright/test @babel/core@7 @types/node@24",
  configs: { "vite.config.ts": "tanstack/vite.config.ts" },
  scriptsTag: "tanstack/package.json",
  scripts: { dev: "$& --port $PORT", start: "vite preview --port $PORT" },
  // The type check needs src/routeTree.gen.ts, which the build before it has written.
  built: ["dist", ".tanstack", "node_modules/.vite"],
  edited: "src/routes/index.tsx",
  files: (loop) => ({
    ...playwright(loop),
    "tsconfig.json": JSON.stringify({
      compilerOptions: {
        ...{ strict: true, noEmit: true, skipLibCheck: true, types: ["node"] },
        ...{ target: "es2022", module: "preserve", jsx: "react-jsx" },
      },
      include: ["src", "e2e"],
    }),
    "index.html": '<div id="app"></div><script type="module" src="/src/main.tsx"></script>',
    "src/main.tsx": `import { createRouter, RouterProvider } from "@tanstack/react-router";
import { createRoot } from "react-dom/client";
import { routeTree } from "./routeTree.gen";
const router = createRouter({ routeTree });
declare module "@tanstack/react-router" { interface Register { router: typeof router } }
createRoot(document.getElementById("app")!).render(<RouterProvider router={router} />);`,
    "src/routes/__root.tsx": `import { createRootRoute } from "@tanstack/react-router";
export const Route = createRootRoute();`,
    "src/routes/index.tsx": route(
      "/",
      "component: Home",
      `function Home() {\n${loop("page")}\nreturn <p>{page}</p>;\n}`,
    ),
    "src/routes/login.tsx": route("/login", "component: () => <p>Log in</p>"),
    "src/routes/admin.tsx": route(
      "/admin",
      `component: () => <p>Secret</p>,
beforeLoad: () => {\n${loop("guard")}\nif (guard !== "none") throw redirect({ to: "/login" });\n}`,
    ),
    "src/routes/data.tsx": route(
      "/data",
      `component: Data, loader: () => {\n${loop("loaded")}\nreturn loaded;\n}`,
      "function Data() { return <p>{Route.useLoaderData()}</p>; }",
    ),
  }),
  pages: {
    "/": { text: "page 20 after 2" },
    "/admin": { text: "Log in", endsAt: "/login" },
    "/data": { text: "loaded 20 after 2" },
  },
  stopsWith: /\.tsx has loop clauses.*loop-clauses run/,
};
