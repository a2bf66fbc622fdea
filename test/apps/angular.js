const component = (name, template, body = "") => `import { Component } from "@angular/core";
@Component({ selector: "app-${name.toLowerCase()}", template: "${template}" })
export class ${name} {\n${body}\n}`;

module.exports = {
  folder: "angular",
  scaffold: "@angular/cli new angular --defaults --ssr --skip-install --skip-git",
  packages: "@babel/core@7",
  scriptsTag: "angular/package.json",
  scripts: {
    dev: "$& --port $PORT",
    start: "NG_ALLOWED_HOSTS=localhost node dist/angular/server/server.mjs",
    check: "loop-clauses run ng build",
    test: "$& --no-watch",
  },
  built: [".angular", "dist"],
  edited: "src/app/home.ts",
  files: (loop) => ({
    "src/app/app.html": "<router-outlet />",
    "src/app/home.ts": component(
      "Home",
      "<p>{{ text() }}</p>",
      `text() {\n${loop("page")}\nreturn page;\n}`,
    ),
    "src/app/login.ts": component("Login", "<p>Log in</p>"),
    "src/app/app.routes.ts": `import { inject } from "@angular/core";
import { Router, type Routes } from "@angular/router";
import { Home } from "./home";
function auth() {\n${loop("guard")}\nreturn guard === "none" || inject(Router).parseUrl("/login");\n}
export const routes: Routes = [
  { path: "", component: Home, title: "Shop" },
  { path: "admin", component: Home, canActivate: [auth] },
  { path: "login", loadComponent: () => import("./login").then(({ Login }) => Login) },
];`,
    "src/server.ts": `import { AngularNodeAppEngine, createNodeRequestHandler, isMainModule, writeResponseToNodeResponse } from "@angular/ssr/node";
import express from "express";
const app = express();
const engine = new AngularNodeAppEngine();
app.get("/api", (_, response) => {\n${loop("server")}\nresponse.send(server);\n});
app.use(express.static(import.meta.dirname + "/../browser", { index: false, redirect: false }));
app.use(async (request, response, next) => {
  const answer = await engine.handle(request);
  await (answer ? writeResponseToNodeResponse(answer, response) : next());
});
if (isMainModule(import.meta.url)) app.listen(process.env["PORT"]);
export const reqHandler = createNodeRequestHandler(app);`,
    "src/app/app.spec.ts": `import { Home } from "./home";
it("has a text", () => {
${loop("spec")}
expect([spec, new Home().text()]).toEqual(["spec 20 after 2", "page 20 after 2"]);
});`,
  }),
  pages: {
    "/": { text: "page 20 after 2", title: "Shop" },
    "/admin": { text: "Log in", endsAt: "/login" },
    "/api": { text: "server 20 after 2" },
  },
  stopsWith: /home\.ts:\d+/,
};
