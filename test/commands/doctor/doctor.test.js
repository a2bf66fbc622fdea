const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { readPackage } = require("../../../lib/project/packages");
const { workspacesOf } = require("../../../lib/project/workspaces");
const { publishedWithClauses } = require("../../../lib/commands/doctor/published");
const { checkTool } = require("../../../lib/commands/doctor/set-up");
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

const toolNamed = (name) => TOOLS.find((tool) => tool.name === name);

function check(name, scripts, files, rest) {
  const tool = toolNamed(name);
  const devDependencies = Object.fromEntries(tool.packages.map((name) => [name, "*"]));
  return checkTool(tool, packagesOf({ devDependencies, scripts, ...rest }, files));
}

describe("the table", () => {
  const page = read("docs/tools.md");
  const rows = [
    ...page.matchAll(/^\| (.*?) +\| \[.*?\]\((.*?)\) +\|(.*)\|/gm),
    ...page.matchAll(/^- (.*?): .*\]\((.*?)\)/gm),
  ].filter(([, names]) => names !== "an editor");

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

  test.each(TOOLS.filter(({ needs, lines }) => needs && lines))(
    "accepts its own lines for $name",
    (tool) => {
      const lines = tool.lines.join("\n");
      const needs = tool.name === "Jest" ? toolNamed("Babel").needs : tool.needs;
      expect(needs.filter((need) => !need.test(lines))).toEqual([]);
    },
  );

  test.each(TOOLS.filter(({ packages }) => packages.length > 0))(
    "has advice for a new $name",
    ({ name }) =>
      expect(check(name)).toMatchObject({
        isFine: false,
        advice: expect.arrayContaining([expect.stringContaining("loop-clauses")]),
      }),
  );

  test.each([
    ["Vite", "vite.config.mjs"],
    ["Vitest", "vite.config.mjs"],
    ["esbuild", "build.mjs"],
    ["tsup", "tsup.config.mjs"],
    ["Next.js", "next.config.mjs"],
    ["ESLint", "eslint.config.mjs"],
    ["Prettier", ".prettierrc.json"],
    ["Babel", "babel.config.json"],
    ["Babel", "babel.config.mjs"],
  ])("accepts the manual's set-up of %s in %s", (name, file) =>
    expect(check(name, {}, documented(file))).toMatchObject({ isFine: true }),
  );
});

const TS_JEST = { transform: { ts: [`${US}/jest`, { transformer: ["ts-jest", {}] }] } };
const ISOLATED = { "tsconfig.json": { compilerOptions: { isolatedModules: true } } };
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
    ["Node", false, { a: `node --import ${REGISTER} --test --experimental-test-coverage` }],
    ["Vite", true, {}, { "vite.config.js": VITE.replace("\n", " ") }],
    ["Node", false, { a: "node a" }, { "a.js": 'require("./b")', "b.js": LOOP }],
    ["Node", undefined, { a: "node a" }, { "a.js": "", "b.js": LOOP }],
    ["c8", true, { a: "c8 npm test && c8 report", test: `mocha -r ${REGISTER}` }],
    ["c8", false, { a: "c8 npm run a" }],
    ["nyc", true, { a: "nyc mocha" }, { ".mocharc.json": { require: REGISTER } }],
    ["nyc", false, { a: `nyc mocha -r ${REGISTER}` }, { ".nycrc": { all: true } }],
    ["nyc", true, { a: "nyc mocha" }, { ".nycrc": { all: true, require: [REGISTER] } }],
    ["nyc", true, { a: `nyc --all --require ${REGISTER} mocha` }],
    ["tsx", true, { a: `node --import ${REGISTER} --import tsx a`, b: "x *.{ts,tsx} a.tsx" }],
    ["tsx", false, { a: `node --import=tsx --import ${REGISTER} a` }],
    ["ts-node", true, { a: `ts-node -T -r ${REGISTER} a` }],
    ["ts-node", false, { a: `uvu -r ${REGISTER} -r ts-node/register` }],
    ["ts-node", undefined, { a: "jest" }, { "jest.config.ts": "" }],
    ["ts-jest", true, { a: "jest" }, { "jest.config.json": TS_JEST, ...ISOLATED }],
    ["ts-jest", false, { a: "jest" }, { "jest.config.json": TS_JEST }],
    ["ts-jest", false, {}, { "jest.config.json": { preset: "ts-jest" }, ...ISOLATED, ...BABELRC }],
    ["Jest", true, { a: "jest" }, BABELRC],
    ["Vitest", false, {}, { "vite.config.js": VITE, "vitest.config.js": "export default {};" }],
    ["Vitest", true, {}, { "a.ts": VITE, "vitest.config.ts": 'export { default } from "./a.js";' }],
    ["Vite", false, { a: "vite -c b.js" }, { "vite.config.js": VITE, "b.js": "" }],
    ["Vite", false, {}, { "vite.config.js": VITE.replace("clauses()", "/* clauses() */") }],
    ["Rollup", true, { a: "node a" }, { "a.js": `import "./b"; require("rollup");`, "b.js": VITE }],
    ["Rollup", false, { a: "node a" }, { "a.js": 'require("rollup");', "rollup.config.js": VITE }],
    ["tsc", true, { a: "npm run tsc", tsc: "loop-clauses tsc" }],
    ["tsc", false, { a: "loop-clauses tsc && npx tsc -p test" }],
    ["Biome", true, { prea: COPY, a: "biome lint .plain" }],
    ["Biome", false, { a: `${COPY} && biome lint src` }],
    ["tsd", true, { a: "npm run copy && cd .plain && tsd", copy: COPY }],
    ["size-limit", true, {}, { ".size-limit.json": [{ path: "dist/a.js" }] }],
    ["size-limit", false, {}, { ".size-limit.json": [{ path: ["dist/a.js", "src/b.ts"] }] }],
    ["size-limit", false, { a: "size-limit" }],
  ].map(([name, isFine, scripts, files]) => ({ name, isFine, scripts, files })),
)("$name is set up: $isFine, with $scripts and $files", ({ name, isFine, scripts, files }) =>
  expect(check(name, scripts, files)?.isFine).toBe(isFine),
);

test("the plain copy that is advised is accepted", () => {
  const [prefix] = check("TypeDoc").advice[0].split("   ");
  expect(check("TypeDoc", { a: `${prefix} typedoc` })).toMatchObject({ isFine: true });
});

test("a workspace that does not run a tool answers only for its own config", () => {
  const scripts = { a: `${COPY} && cd .plain && typedoc` };
  const files = { "typedoc.json": {}, "a/package.json": {}, "b/package.json": {} };
  expect(
    check("TypeDoc", scripts, { ...files, "b/typedoc.json": {} }, { workspaces: ["*"] }).summary,
  ).toBe("TypeDoc needs a plain copy (b). Add:");
});

test("a tool that is too old is named", () =>
  expect(
    check("ESLint", {}, { "node_modules/eslint/package.json": { version: "8.9.0" } }),
  ).toMatchObject({
    isFine: false,
    summary: "ESLint is 8.9.0, and must be 8.40 or later.",
  }));

test.each([
  ["package.json", { workspaces: ["apps/*", "!apps/old"] }, {}],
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
  ).toBe("Vite is not set up (npm run dev in apps/b). Add:");
});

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
  expect(await publishedWithClauses(project, [])).toEqual(expected);
});
