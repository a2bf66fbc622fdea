const {
  assertExplained,
  assertMapped,
  assertTyped,
  LIBRARY,
  mainJs,
  MISTAKE,
  SEARCH_JS,
} = require("../../support/app");
const { root } = require("../../support/babel");
const { documented } = require("../../support/docs");
const { createProject } = require("../../support/packed");
const { placeOf } = require("../../support/typed");
const { viteChecks } = require("./every-version");

test.each(Object.entries(viteChecks(root)))("%s", (_, check) => check());

test("Vitest reports a failure at the user's position", () => {
  const text = `import { expect, test } from "vitest";
test("a", () => { for (const a of []) {} empty { expect(1).toBe(2); } });`;
  const { bin } = createProject(
    { ...documented("vite.config.mjs", "docs/builds.md"), "a.test.ts": text },
    ["@babel/core", "vite", "vitest"],
  );
  expect(bin("vitest", "vitest")(["run"]).output).toContain(
    `a.test.ts:2:${placeOf(text, "toBe").column}`,
  );
});

test("Rollup takes the same plugin", () => {
  const config = `import loopClauses from "babel-plugin-loop-clauses/vite";
    export default { input: "app.js", plugins: [loopClauses()], output: { file: "out.mjs", sourcemap: true } };`;
  const { bin, node, write } = createProject(
    { "rollup.config.mjs": config, "app.js": mainJs("./search.js"), "search.js": SEARCH_JS },
    ["@babel/core", "rollup"],
  );
  expect(bin("rollup", "rollup")(["-c"]).status).toBe(0);
  assertMapped(node(["--enable-source-maps", "out.mjs"]));
  write("search.js", MISTAKE);
  assertExplained(bin("rollup", "rollup")(["-c"]));
});

test("its type suits Rollup, Rolldown and Vite", () => {
  const config = `import loopClauses from "babel-plugin-loop-clauses/vite";
    import type { RollupOptions } from "rollup";
    import type { Rolldown, UserConfig } from "vite";
    export const rollup: RollupOptions = { plugins: [loopClauses()] };
    export const rolldown: Rolldown.InputOptions = { plugins: [loopClauses()] };
    export const vite: UserConfig = { plugins: [loopClauses(), { ...loopClauses(), apply: "build" }] };
    // @ts-expect-error -- it is typed
    export const wrong: number = loopClauses();`;
  const compilerOptions = { module: "node16", strict: true, noEmit: true, skipLibCheck: true };
  const { bin } = createProject({ "a.mts": config, "tsconfig.json": { compilerOptions } }, [
    "typescript",
    "rollup",
    "vite",
  ]);
  expect(bin("typescript", "tsc")()).toMatchObject({ status: 0, output: "" });
});

test("a plugin that has TypeScript write declarations gets the types, or is stopped", () => {
  // As rollup-plugin-dts does, this one reads the files in its `options` hook.
  const config = (options) => `import loopClauses from "babel-plugin-loop-clauses/vite";
    import ts from "typescript";
    const options = ${options};
    const dts = { name: "dts", options, transform: () => "export {}" };
    export default { input: "pick.ts", plugins: [dts, loopClauses()] };`;
  const emit = `() => {
    ts.createProgram(["index.ts"], { declaration: true, emitDeclarationOnly: true, strict: true, types: [], lib: ["lib.es2015.d.ts"], outDir: "dist" }).emit();
    console.log(ts.sys.readFile("A.vue"));
  }`;
  const { bin, read, write } = createProject(
    {
      ...LIBRARY,
      "A.vue": "<script setup>for (const n of []) {} empty {}</script>",
      "rollup.config.mjs": config(emit),
    },
    ["@babel/core", "rollup", "typescript"],
  );
  const built = bin("rollup", "rollup")(["-c"]);
  expect(built).toMatchObject({ status: 0, stdout: expect.stringContaining("<script setup>") });
  expect(built.stdout).not.toContain("empty {}");
  assertTyped(read("dist/pick.d.ts") + read("dist/index.d.ts"));

  write("rollup.config.mjs", config("() => null"));
  expect(bin("rollup", "rollup")(["-c"])).toMatchObject({
    status: 1,
    output: expect.stringMatching(/pick\.ts has loop clauses.*`any`.*loop-clauses run/),
  });
});

test("@rollup/plugin-typescript is stopped at clauses, unless it is under run", () => {
  // As that plugin does, in a `load` hook.
  const config = `import loopClauses from "babel-plugin-loop-clauses/vite"; import ts from "typescript";
    const typescript = { name: "typescript", load: (id) => ts.transpile(ts.sys.readFile(id)) };
    export default { input: "a.ts", plugins: [typescript, loopClauses()] };`;
  const plain = "for (const n of [1] as number[]) { console.log(n); break; }";
  const { bin, node, write } = createProject({ "rollup.config.mjs": config, "a.ts": plain }, [
    "@babel/core",
    "rollup",
    "typescript",
  ]);
  expect(bin("rollup", "rollup")(["-c"]).stdout).toContain("console.log(n)");
  write("a.ts", `${plain} else { console.log("wrong"); }`);
  const { status, output } = bin("rollup", "rollup")(["-c"]);
  expect(status).toBe(1);
  expect(output).toMatch(/a\.ts has loop clauses.*loop-clauses run/);
  const underRun = bin(
    "babel-plugin-loop-clauses",
    "loop-clauses",
  )(["run", "node", "node_modules/rollup/dist/bin/rollup", "-c", "-o", "out.mjs"]);
  expect(underRun.status).toBe(0);
  expect(node(["out.mjs"]).stdout).toBe("1\n");
});
