const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { readPackage } = require("../../../lib/project/packages");
const { workspacesOf } = require("../../../lib/project/workspaces");
const { publishedWithClauses } = require("../../../lib/commands/doctor/published");
const { checkTools } = require("../../../lib/commands/doctor/set-up");
const { TOOLS } = require("../../../lib/commands/doctor/tools");
const { documented, read } = require("../../support/docs");

const US = "babel-plugin-loop-clauses";
const REGISTER = `${US}/register`;
const LOOP = "for (const x of []) {} empty {}";
const VITE = `import clauses from "${US}/vite";\nexport default { plugins: [clauses()] };`;

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "doctor-")));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

function packagesOf(manifest, files) {
  const folder = fs.mkdtempSync(path.join(scratch, "project-"));
  for (const [name, text] of Object.entries({ "package.json": manifest, ...files })) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text.trim ? text : JSON.stringify(text));
  }
  const root = readPackage(folder);
  return [root, ...workspacesOf(root)];
}

const findingsOf = (scripts, files, rest) => checkTools(packagesOf({ scripts, ...rest }, files));
const check = (name, ...project) =>
  findingsOf(...project).find(({ summary }) => summary.startsWith(`${name} `));
const problemsOf = (...project) => findingsOf(...project).filter(({ status }) => status !== "ok");

describe("the table", () => {
  const rows = [
    ...read("docs/tools.md").matchAll(/^\| (.*?) +\| .*?\]\((.*?)\).*?\|(.*)\|/gm),
  ].filter(([, names]) => !["an editor", "`to do`"].includes(names));

  test("has the manual's tools and links", () => {
    const inManual = rows.flatMap(([, names, link]) =>
      names.split(", ").map((name) => [name, link]),
    );
    expect(TOOLS.map(({ name, link }) => [name, link]).sort()).toEqual(inManual.sort());
  });

  test.each(TOOLS.filter(({ oldest }) => oldest))("has the oldest $name", ({ name, oldest }) => {
    const [, , , versions] = rows.find(([, names]) => names.split(", ").includes(name));
    expect(versions).toContain(` ${oldest} to `);
  });

  test.each(TOOLS.filter(({ lines, name }) => lines && name !== "Jest"))(
    "accepts its own lines for $name",
    ({ lines, adapter }) => expect(lines.join("\n")).toMatch(adapter),
  );
});

test.each([
  ["vite build", "vite.config.mjs"],
  ["vitest run", "vite.config.mjs"],
  ["node build.mjs", "build.mjs"],
  ["tsup", "tsup.config.mjs"],
  ["loop-clauses run next build", "next.config.mjs"],
  ["eslint", "eslint.config.mjs"],
  ["prettier --check .", ".prettierrc.json"],
  ["babel src", "babel.config.json"],
  ["babel src", "babel.config.mjs"],
])("%s is content with the manual's %s, and not without it", (a, file) => {
  expect(problemsOf({ a }, documented(file))).toEqual([]);
  const without = documented(file)[file].replaceAll("loop-clauses", "other");
  expect(problemsOf({ a }, { [file]: without })).toMatchObject([{ status: "to do" }]);
});

const routes = (name) => ({ "vite.config.js": `import "${name}";\n${VITE}` });

test.each(
  [
    ["nest build", "loop-clauses run nest build"],
    ["CI=1 npx playwright test", "CI=1 loop-clauses run npx playwright test"],
    ["cross-env A='b c' ng build", "cross-env A='b c' loop-clauses run ng build"],
    ["loop-clauses run env NODE_OPTIONS=-a tap", "env NODE_OPTIONS=-a loop-clauses run tap"],
    ["pnpm vue-tsc -b", "loop-clauses run pnpm vue-tsc -b"],
    ["c8 -r text mocha", "loop-clauses run c8 -r text mocha"],
    ["nuxt build", "loop-clauses run nuxt build", { "nuxt.config.ts": VITE }],
    ["astro check", "loop-clauses run astro check", { "astro.config.mjs": VITE }],
    ["vite", "loop-clauses run vite", routes("@sveltejs/kit/vite")],
    ["vite", "loop-clauses run vite", routes("vue-router/vite")],
    ["vite", "loop-clauses run vite", routes("@tanstack/router-plugin/vite")],
    ["vite build", "loop-clauses run vite build", routes("@rollup/plugin-typescript")],
  ].map(([before, after, files]) => ({ before, after, files })),
)("$before is told to become $after, which is accepted", ({ before, after, files }) => {
  expect(problemsOf({ a: before }, files)).toMatchObject([{ status: "to do", advice: [after] }]);
  expect(problemsOf({ a: after }, files)).toEqual([]);
});

test("cross-env may set NODE_OPTIONS after run", () =>
  expect(problemsOf({ a: "loop-clauses run cross-env NODE_OPTIONS=-a tap" })).toEqual([]));

test("our Vite plugin is enough for vite-plugin-dts", () =>
  expect(problemsOf({ a: "vite build" }, routes("vite-plugin-dts"))).toEqual([]));

test.each(["nuxt build", "next build", "vite build", "tsc", "biome lint", "eslint"])(
  "run alone is not enough for %s",
  (command) =>
    expect(problemsOf({ a: `loop-clauses run ${command}` })).toMatchObject([{ status: "to do" }]),
);

test.each([
  "frobnicate --all",
  "loop-clauses run frobnicate",
  "npm exec frobnicate",
  "npm x vite",
  "yarn run tsc",
  "yarn workspace app tsc",
  "pnpm -C app vite a",
  "bun run vite",
  "serve src",
  "node tools/parse.js",
  "playwright-report",
])("%s is named as unknown", (command) =>
  expect(problemsOf({ a: `rimraf dist && ${command}` }, { "tools/parse.js": "" })).toMatchObject([
    { status: "note", advice: [`${command}   (npm run a)`] },
  ]),
);

test.each([
  "node dist/main.js",
  "mocha 'built/**/*.test.js' 2>&1",
  "esbuild dist/index.js --minify --outfile=dist/min.js",
  "vite preview && next start && npm run b",
  "echo tsc eslint",
  "pnpm -r --filter app run a && yarn workspace app a && bun run a && pnpm install && serve dist",
  `git tag "v$(node -p "require('./package.json').version")" -m "a \\"; tsc"`,
])("%s needs nothing, and nor does a TypeScript that no script runs", (a) => {
  const files = { "tsconfig.json": { compilerOptions: { outDir: "./built" } } };
  expect(findingsOf({ a }, files, { devDependencies: { typescript: "*" } })).toEqual([]);
});

test("a tool that no script runs gets a note, until its config is set up", () => {
  const installed = { devDependencies: { prettier: "*" } };
  expect(findingsOf({}, {}, installed)).toMatchObject([{ status: "note" }]);
  expect(findingsOf({}, documented(".prettierrc.json"), installed)).toEqual([]);
});

test("a framework that no script runs gets a note, since its plugin is not enough", () =>
  expect(findingsOf({}, { "nuxt.config.ts": VITE }, { dependencies: { nuxt: "*" } })).toMatchObject(
    [{ status: "note" }],
  ));

test("each command that concurrently is given is checked, in its own folder", () => {
  const a = `concurrently -k -n a,b --prefix-colors=auto "cd app && vite" 'mocha -c' npm:b frob`;
  const files = { "app/vite.config.js": VITE, "app/.mocharc.json": { require: REGISTER } };
  expect(findingsOf({ a }, files)).toMatchObject([
    { status: "to do", advice: ["loop-clauses run mocha -c"] },
    { status: "ok", summary: "Vite is set up." },
    { status: "note", advice: ["frob   (npm run a)"] },
  ]);
  expect(problemsOf({ a: "loop-clauses run concurrently mocha tap" })).toEqual([]);
});

test("a loader that only another tool starts is not called unused", () =>
  expect(
    problemsOf({ a: "loop-clauses run mocha --import tsx" }, {}, { devDependencies: { tsx: "*" } }),
  ).toEqual([]));

const TS_JEST = { transform: { ts: [`${US}/jest`, { transformer: ["ts-jest", {}] }] } };
const BABELRC = { ".babelrc": { plugins: ["loop-clauses"] } };
const COPY = "loop-clauses eject --out-dir .plain src";

test.each(
  [
    ["Mocha", true, { a: `mocha -r ${REGISTER}` }],
    ["Mocha", false, { a: `mocha -r ${REGISTER} && mocha b` }],
    ["Mocha", true, { a: "mocha -c a.js" }, { ".mocharc.yml": `require: ${REGISTER}`, "a.js": "" }],
    ["Mocha", false, { a: "mocha" }, { ".mocharc.yml": `# require: ${REGISTER}` }],
    ["Mocha", true, { a: "mocha" }, { ".npmrc": `node-options=--import ${REGISTER}` }],
    ["Mocha", true, { a: "mocha -r @babel/register" }, BABELRC],
    ["Mocha", false, { a: "mocha" }, BABELRC],
    ["Node", false, { a: "node --test" }],
    ["Node", true, { a: `node --import ${REGISTER} --test` }],
    ["Node", "note", { a: `node --import ${REGISTER} --test --experimental-test-coverage` }],
    ["Vite", true, { a: "vite" }, { "vite.config.js": VITE.replace("\n", " ") }],
    ["Node", false, { a: "node a" }, { "a.js": 'require("./b")', "b.js": LOOP }],
    ["Node", undefined, { a: "node a" }, { "a.js": "", "b.js": LOOP }],
    ["Mocha", true, { a: "nyc mocha" }, { ".nycrc": { require: [REGISTER] } }],
    ["Mocha", false, { a: "mocha dist/a.js test/b.js" }],
    ["Mocha", false, { a: "loop-clauses run npm test", test: "mocha" }],
    ["Vite", true, { a: "cd app && vite" }, { "app/vite.config.js": VITE }],
    [
      "Next.js",
      true,
      { a: "next build" },
      { "next.config.js": `"${US}/loader"; ignoreBuildErrors: true` },
    ],
    ["Next.js", false, { a: "next build" }, { "next.config.js": `"${US}/loader"` }],
    [
      "Prettier",
      true,
      { a: "prettier ." },
      { ".prettierrc": `a: src/*.js\nplugins: [${US}/prettier]\nb: a/**/c` },
    ],
    ["nyc", true, { a: "nyc mocha" }, { ".mocharc.json": { require: REGISTER } }],
    ["nyc", "note", { a: `nyc mocha -r ${REGISTER}` }, { ".nycrc": { all: true } }],
    ["nyc", "note", { a: "nyc instrument src out" }],
    ["nyc", true, { a: "loop-clauses run nyc --all mocha" }],
    ["Node", "note", { a: `node --import ${REGISTER} --import tsx a` }],
    ["Node", "note", { a: `node --import=tsx --import ${REGISTER} a` }],
    ["Node", true, { a: `node --import ${REGISTER} --test a.tsx *.{ts,tsx}` }],
    ["Mocha", false, { a: "mocha -r ts-node/register" }],
    ["tsx", false, { a: "tsx a.ts" }],
    ["tsx", undefined, { a: "esbuild a.js --loader=tsx" }],
    ["ts-node", "note", { a: `ts-node -T -r ${REGISTER} a` }],
    ["Vite", true, { a: "node a" }, { "a.js": 'require("vite");', "vite.config.js": VITE }],
    ["Mocha", true, { a: `NODE_OPTIONS=--import=${REGISTER} concurrently mocha` }],
    ["SWC", false, { a: "loop-clauses run nest build -b swc" }],
    ["SWC", false, { a: "loop-clauses run nest build" }, { "nest-cli.json": { builder: "swc" } }],
    ["Vite", false, { a: "loop-clauses run node a" }, { "a.js": 'require("vite").build();' }],
    ["ts-node", undefined, { a: "jest" }, { "jest.config.ts": "" }],
    ["ts-jest", true, { a: "jest" }, { "jest.config.json": TS_JEST }],
    ["ts-jest", false, { a: "jest" }, { "jest.config.json": { preset: "ts-jest" }, ...BABELRC }],
    ["Jest", true, { a: "jest" }, BABELRC],
    [
      "Vitest",
      false,
      { a: "vitest" },
      { "vite.config.js": VITE, "vitest.config.js": "export default {};" },
    ],
    [
      "Vitest",
      true,
      { a: "vitest" },
      { "a.ts": VITE, "vitest.config.ts": 'export { default } from "./a.js";' },
    ],
    ["Vite", false, { a: "vite -c b.js" }, { "vite.config.js": VITE, "b.js": "" }],
    [
      "Vite",
      false,
      { a: "vite" },
      { "vite.config.js": VITE.replace("clauses()", "/* clauses() */") },
    ],
    ["Rollup", true, { a: "node a" }, { "a.js": `import "./b"; require("rollup");`, "b.js": VITE }],
    ["Rollup", false, { a: "node a" }, { "a.js": 'require("rollup");', "rollup.config.js": VITE }],
    ["tsc", true, { a: "npm run tsc", tsc: "loop-clauses tsc" }],
    ["tsc", false, { a: "loop-clauses tsc && npx tsc -p test" }],
    ["Biome", true, { prea: COPY, a: "biome lint .plain" }],
    ["Biome", false, { a: `${COPY} && biome lint src` }],
    ["tsd", true, { a: "npm run copy && cd .plain && tsd", copy: COPY }],
    ["size-limit", undefined, { a: "size-limit" }, { ".size-limit.json": [{ path: "dist/a.js" }] }],
    [
      "size-limit",
      false,
      { a: "size-limit" },
      { ".size-limit.json": [{ path: ["dist/a.js", "src/b.ts"] }] },
    ],
    ["size-limit", false, { a: "size-limit" }],
  ].map(([name, isFine, scripts, files]) => ({ name, isFine, scripts, files })),
)("$name is set up: $isFine, with $scripts and $files", ({ name, isFine, scripts, files }) =>
  expect(check(name, scripts, files)?.status).toBe(
    { true: "ok", false: "to do", note: "note" }[isFine],
  ),
);

test("the plain copy that is advised is the manual's, and is accepted", () => {
  const { scripts } = JSON.parse(documented("plain-copy.json")["plain-copy.json"]);
  const [line] = check("Biome", { lint: "biome lint" }).advice;
  expect(JSON.parse(`{${line}}`)).toEqual({ plain: scripts.plain });
  expect(findingsOf(scripts)).toEqual([{ status: "ok", summary: "Biome is set up." }]);
});

test("a tool that is too old is named", () =>
  expect(
    check("ESLint", { a: "eslint" }, { "node_modules/eslint/package.json": { version: "8.9.0" } }),
  ).toEqual({ status: "to do", summary: "ESLint is 8.9.0, and must be 8.40 or later." }));

test.each([
  ["package.json", { workspaces: ["apps/*", "!apps/old"] }, {}],
  ["braces", { workspaces: ["{apps,packages}/{a,b}"] }, {}],
  [
    "pnpm-workspace.yaml",
    {},
    { "pnpm-workspace.yaml": "packages:\n  - apps/**\n  - '!apps/old'\n" },
  ],
])("each workspace in %s is checked", (_, manifest, listing) => {
  const app = { scripts: { dev: "vite" } };
  const files = {
    "apps/a/package.json": app,
    "apps/b/package.json": app,
    "apps/old/package.json": app,
  };
  expect(
    check("Vite", {}, { ...files, ...listing, "apps/a/vite.config.js": VITE }, manifest).summary,
  ).toBe("Vite is not set up (npm run dev in apps/b). Write:");
});

const publishedBy = async (project) =>
  (await publishedWithClauses(project, []))?.map((file) => path.relative(project.folder, file));

test.each([
  [{}, ["dist/lazy.js", "src/a.js"]],
  [{ files: ["dist"] }, ["dist/lazy.js"]],
  [{ exports: { ".": "./dist/index.js", "./package.json": "./package.json" } }, ["dist/lazy.js"]],
  [{ exports: "./src/index.ts" }, ["src/a.js", "src/b.ts"]],
  [{ exports: { "./*": { svelte: "./src/*.svelte" } } }, ["src/C.svelte", "src/a.js"]],
  [{ files: [], bin: "bin/tool" }, ["bin/tool"]],
  [{ scripts: { prepack: "loop-clauses eject --check ./src/" } }, ["dist/lazy.js"]],
  [{ scripts: { prepack: "loop-clauses eject --check . || true" } }, ["dist/lazy.js", "src/a.js"]],
])("%j would publish %j", async (manifest, expected) => {
  const [project] = packagesOf(manifest, {
    ".npmignore": "test",
    "test/a.js": LOOP,
    "bin/tool": LOOP,
    "dist/index.js": "",
    "dist/lazy.js": LOOP,
    "src/index.ts": 'import "./b.js";',
    "src/a.js": LOOP,
    "src/b.ts": LOOP,
    "src/C.svelte": `<script>${LOOP}</script>`,
  });
  expect(await publishedBy(project)).toEqual(expected);
});

test.each([
  ["pnpm-lock.yaml", { exports: "./dist/index.js" }, []],
  ["package-lock.json", { exports: "./dist/index.js" }, ["src/index.ts"]],
  ["pnpm-lock.yaml", { directory: "out" }, ["out/index.js"]],
  ["pnpm-lock.yaml", { directory: "not-built" }, undefined],
])("beside %s, the publishConfig %j would publish %j", async (lock, publishConfig, expected) => {
  const [project] = packagesOf(
    { exports: "./src/index.ts", publishConfig },
    {
      [lock]: "",
      "src/index.ts": LOOP,
      "dist/index.js": "",
      "out/package.json": {},
      "out/index.js": LOOP,
    },
  );
  expect(await publishedBy(project)).toEqual(expected);
});
