// Rolldown, tsdown and tsup: the code runs, and the declarations are right or the build fails.
const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const {
  assertExplained,
  assertMapped,
  assertTyped,
  LIBRARY,
  main,
  MISTAKE,
  SEARCH,
} = require("../support/app");
const { tsdownKeepsOptions } = require("../adapters/vite/every-tsdown");
const { documented } = require("../support/docs");
const { folder, projectOf } = require("../support/host");

const IMPORT = 'import loopClauses from "babel-plugin-loop-clauses/vite";';
const TOOLS = ["rolldown", "rolldown-plugin-dts", "tsdown", "typescript"];

function rolldown(plugins, files) {
  const config = `${IMPORT} import { dts } from "rolldown-plugin-dts";
    export default { input: "index.ts", plugins: ${plugins}, output: { dir: "dist" } };`;
  const project = projectOf({ ...LIBRARY, "rolldown.config.mjs": config, ...files }, TOOLS);
  return { ...project, built: project.bin("rolldown", "rolldown")(["-c"]) };
}

function tsdown(files, ...flags) {
  const project = projectOf(
    { ...LIBRARY, ...documented("tsdown.config.mjs", "docs/builds.md"), ...files },
    TOOLS,
  );
  return { ...project, built: project.bin("tsdown", "tsdown")(flags) };
}

function succeeded({ built, read }, file) {
  assert.equal(built.status, 0, built.output);
  return read(file);
}

function assertRefused({ built: { status, output } }) {
  assert.equal(status, 1, output);
  assert.match(output, /pick\.ts has loop clauses[^]*loop-clauses tsc/);
}

test("Rolldown builds with source maps, and reports a mistake", () => {
  const config = `${IMPORT} export default { input: "app.ts", plugins: [loopClauses()], output: { file: "dist/app.mjs", sourcemap: true } };`;
  const { built, node, write, bin } = rolldown("", {
    "rolldown.config.mjs": config,
    "app.ts": main("./search"),
    "search.ts": SEARCH,
  });
  assert.equal(built.status, 0, built.output);
  assertMapped(node(["--enable-source-maps", "dist/app.mjs"]));
  write("search.ts", MISTAKE);
  assertExplained(bin("rolldown", "rolldown")(["-c"]));
});

test("rolldown-plugin-dts gets the types", () =>
  assertTyped(succeeded(rolldown("[loopClauses(), dts()]"), "dist/index.d.ts")));

test("so does tsdown, which lists it before us", () =>
  assertTyped(succeeded(tsdown({}), "dist/index.d.mts")));

test("and for CommonJS alone, where it does not list us", () =>
  assertTyped(succeeded(tsdown({}, "--format", "cjs"), "dist/index.d.cts")));

test("tsdown builds the same with our plugin as without", () => tsdownKeepsOptions(folder));

test("isolated declarations are written by Oxc", () => {
  const files = {
    "tsconfig.json": { compilerOptions: { declaration: true, isolatedDeclarations: true } },
    "index.ts": SEARCH,
  };
  const project = tsdown(files, "--format", "esm,cjs");
  for (const file of ["dist/index.d.mts", "dist/index.d.cts"])
    assert.match(succeeded(project, file), /function search\(items: number\[\]\): string;/);
});

const native = path.join(folder, "node_modules/typescript-7");
const withNative = (more = "") =>
  `[loopClauses(), dts({ generator: "tsgo", tsgo: { moduleUrl: import.meta.resolve(${JSON.stringify(`${native}/package.json`)}), ${more} } })]`;

test("TypeScript 7 gets the types through `vfs`", () =>
  assertTyped(succeeded(rolldown(withNative("vfs: true")), "dist/index.d.ts")));

test("without that it fails the build, even if only a type is imported", () => {
  const index =
    'import type { pick } from "./pick.js"; export const picked = [null! as ReturnType<typeof pick>].pop();';
  assertRefused(rolldown(withNative(), { "index.ts": index }));
});

const MIXED = {
  "index.ts": 'import { pick } from "./one.js"; export const picked: unknown = pick();',
  "one.js": "export function pick() { for (;;) break with 1; if break as one { return one; } }",
};

test("or if the clauses are in JavaScript, unless its types are declared or not needed", () => {
  const build = (options, files) => rolldown(options, { ...MIXED, ...files }).built;
  assert.match(build(withNative()).output, /one\.js has loop clauses/);
  for (const { status, output } of [
    build(withNative(), { "one.d.ts": "export function pick(): number;" }),
    build('[loopClauses(), dts({ generator: "oxc" })]'),
  ])
    assert.equal(status, 0, output);
});

test("but not that of a plain project", () =>
  assert.match(
    succeeded(rolldown(withNative(), { "index.ts": "export const one = [1];" }), "dist/index.d.ts"),
    /one: number\[\]/,
  ));

test("a generator that we do not know fails the build", () =>
  assertRefused(
    rolldown("[loopClauses(), dts().map((plugin) => ({ ...plugin, name: `${plugin.name}2` }))]", {
      "index.ts": 'import type { pick } from "./pick.js"; export type Pick = typeof pick;',
    }),
  ));

test("TypeScript in another process fails the build", () =>
  assertRefused(rolldown("[loopClauses(), dts({ tsc: { parallel: true } })]")));

function tsup(flags, files) {
  const project = projectOf(
    { ...LIBRARY, ...documented("tsup.config.mjs", "docs/builds.md"), ...files },
    ["tsup", "typescript"],
  );
  return { ...project, built: project.bin("tsup", "tsup")(["index.ts", ...flags]) };
}

test("tsup gets the types, even where it runs no plugin", () =>
  assertTyped(succeeded(tsup(["--dts-only"]), "dist/index.d.ts")));

test("under run, tsup gets the types with no patch of ours", () => {
  const config = documented("tsup.config.mjs", "docs/builds.md");
  const project = projectOf({ ...LIBRARY, ...config }, ["tsup", "typescript"]);
  const command = ["run", "node", "node_modules/tsup/dist/cli-default.js", "index.ts"];
  const built = project.bin("babel-plugin-loop-clauses", "loop-clauses")(command);
  assertTyped(succeeded({ ...project, built }, "dist/index.d.ts"));
});

test("a mistake in a file that only TypeScript reads fails the build", () => {
  const files = {
    "index.ts":
      'import type { search } from "./search.js"; export const found = [null! as ReturnType<typeof search>].pop();',
    "search.ts": MISTAKE.replace(";\n", "; else {}\n"),
  };
  assertExplained(tsup([], files).built);
  assertExplained(tsdown(files).built);
});
