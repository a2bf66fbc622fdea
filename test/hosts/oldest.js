// The oldest version of each tool that works, those in between, and the message for those that do not.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { assertTyped, LIBRARY, SEARCH, SEARCH_JS } = require("../support/app");
const { documented } = require("../support/docs");
const { folder, projectOf } = require("../support/host");
const { startServer } = require("../support/tsserver");
const { tsdownKeepsOptions } = require("../adapters/vite/every-tsdown");
const { viteChecks } = require("../adapters/vite/every-version");

for (const alias of ["vite", "vite-6", "vite-7"])
  for (const [title, check] of Object.entries(viteChecks(folder, alias)))
    test(`${alias}: ${title}`, check);

test("tsdown builds the same with our plugin as without", () => tsdownKeepsOptions(folder));

test("tsdown gets the types, in both formats", () => {
  const { bin, read } = projectOf(
    {
      ...LIBRARY,
      "tsconfig.json": {
        compilerOptions: { strict: true, target: "es2022", moduleResolution: "bundler", types: [] },
      },
      ...documented("tsdown.config.mjs", "docs/builds.md"),
    },
    ["tsdown", "typescript"],
  );
  const { status, output } = bin("tsdown", "tsdown")(["--format", "esm,cjs"]);
  assert.equal(status, 0, output);
  for (const file of ["dist/index.d.mts", "dist/index.d.cts"]) assertTyped(read(file));
});

const ESLINT_CONFIG = `const loopClauses = require("babel-plugin-loop-clauses/eslint");
module.exports = [loopClauses.configs.all, { rules: { "prefer-const": "error" } }];`;

test("ESLint reports and fixes", () => {
  const code = (kind) => `for (${kind} a of b) { f(a); } else { f(); }\n`;
  const { bin, read } = projectOf({ "eslint.config.js": ESLINT_CONFIG, "a.js": code("let") }, [
    "eslint",
  ]);
  assert.match(
    bin("eslint", "eslint")(["--fix", "a.js"]).output,
    /1:30 +error +No break leaves[^]*1 problem/,
  );
  assert.equal(read("a.js"), code("const"));
});

test("eslint-plugin-import sees into a file with clauses", () => {
  const { bin } = projectOf(
    {
      "imports.cjs": documented("imports.cjs")["imports.cjs"],
      "eslint.config.js": `module.exports = [require("babel-plugin-loop-clauses/eslint").configs.recommended, require("./imports.cjs"),
        { plugins: { import: require("eslint-plugin-import") }, settings: { "import/resolver": { node: { extensions: [".js", ".ts"] } } }, rules: { "import/default": "error" } }];`,
      "a.js": 'import search from "./search.js";\nimport typed from "./typed.ts";',
      "search.js": SEARCH_JS,
      "typed.ts": SEARCH,
    },
    ["eslint", "eslint-plugin-import", "typescript-eslint"],
  );
  const [{ messages }] = JSON.parse(bin("eslint", "eslint")(["a.js", "--format", "json"]).stdout);
  assert.deepEqual(
    messages.map(({ message }) => message),
    ["./search.js", "./typed.ts"].map(
      (name) => `No default export found in imported module "${name}".`,
    ),
  );
});

test("Prettier formats", () => {
  const { bin } = projectOf(
    { ...documented(".prettierrc.json"), "a.ts": SEARCH.replaceAll(" {", "{"), "a.js": SEARCH_JS },
    ["prettier"],
  );
  assert.equal(
    bin("prettier", "prettier")(["a.ts", "a.js"]).output,
    SEARCH + SEARCH.replace(/: (?:number\[\]|string)/g, ""),
  );
});

test("Prettier keeps numbers, an ignored loop, and a comment before an else", () => {
  const text =
    "const a = [2, 3, 5, 7];\n// prettier-ignore\nwhile (a) {} else  { f( 1 ) }\nfor (b of a) {\n  if (b) continue with 0;\n  // why\n  else f();\n}\n";
  const { bin } = projectOf({ ...documented(".prettierrc.json"), "a.js": text }, ["prettier"]);
  assert.equal(bin("prettier", "prettier")(["a.js"]).output, text);
});

test("tsserver answers", async () => {
  const server = startServer(
    projectOf({ ...documented("tsconfig.json", "docs/editor.md"), "a.ts": SEARCH }, [
      "typescript=typescript-5.5",
    ]),
  );
  try {
    await server.type("a.ts", SEARCH);
    assert.deepEqual(await server.ask("syntacticDiagnosticsSync", "a.ts"), []);
    assert.equal(
      (await server.ask("quickinfo", "a.ts", "error;")).displayString,
      "const error: Error",
    );
  } finally {
    server.stop();
  }
});

const tsc = ["babel-plugin-loop-clauses", "loop-clauses", "tsc"];
for (const [tool, [name, command, ...args], message] of [
  ["typescript=typescript-4.9", tsc, /needs typescript 5\.0 or later, and found 4\.9/],
  [
    "eslint=eslint-8.23",
    ["eslint", "eslint", "a.js"],
    /needs eslint 8\.40 or later, and found 8\.23/,
  ],
  [
    "prettier=prettier-2",
    ["prettier", "prettier", "--plugin=babel-plugin-loop-clauses/prettier", "a.js"],
    /needs prettier 3\.0 or later, and found 2/,
  ],
  ["vite=vite-4", ["vite", "vite", "build", "--ssr", "a.js"], /needs vite 5\.0 or later/],
]) {
  test(`${tool} gets a clear message`, () => {
    const files = {
      "a.js": SEARCH_JS,
      "eslint.config.js": ESLINT_CONFIG,
      ...documented("vite.config.mjs", "docs/builds.md"),
    };
    assert.match(projectOf(files, [tool]).bin(name, command)(args).stderr, message);
  });
}
