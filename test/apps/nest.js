module.exports = {
  folder: "nest",
  scaffold: "@nestjs/cli new nest --skip-install --skip-git -p npm --strict",
  packages: "@babel/core@7",
  configs: { "vitest.config.ts": "nest/vitest.config.ts" },
  scriptsTag: "nest/package.json",
  scripts: { start: "node dist/main", check: "loop-clauses run nest build" },
  built: ["dist", "src", "tsconfig.build.tsbuildinfo"],
  edited: "src/app.controller.ts",
  needsRefresh: true,
  files: (loop) => ({
    "src/main.ts": `import { Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { AppController } from "./app.controller.js";
import { AppService } from "./app.service.js";
@Module({ controllers: [AppController], providers: [AppService] })
class AppModule {}
await (await NestFactory.create(AppModule)).listen(process.env.PORT ?? 3000);`,
    "src/app.service.ts": `import { Injectable } from "@nestjs/common";
@Injectable()
export class AppService {\ntext() {\n${loop("server")}\nreturn server;\n}\n}`,
    "src/app.controller.ts": `import { Controller, Get, Redirect } from "@nestjs/common";
import { AppService } from "./app.service.js";
@Controller()
export class AppController {
constructor(private readonly service: AppService) {}
@Get() home() {\n${loop("page")}\nreturn page;\n}
@Get("api") api() { return this.service.text(); }
@Get("admin") @Redirect("/login") admin() {}
@Get("login") login() { return "Log in"; }
}`,
    "src/app.spec.ts": `import { Test } from "@nestjs/testing";
import { AppController } from "./app.controller.js";
import { AppService } from "./app.service.js";
it("injects the service", async () => {
${loop("spec")}
const app = await Test.createTestingModule({ controllers: [AppController], providers: [AppService] }).compile();
expect([spec, app.get(AppController).api()]).toEqual(["spec 20 after 2", "server 20 after 2"]);
});`,
  }),
  pages: {
    "/": { text: "page 20 after 2" },
    "/admin": { text: "Log in", endsAt: "/login" },
    "/api": { text: "server 20 after 2" },
  },
  stopsWith: /app\.controller\.ts:\d+/,
};
