const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const {
  assertExplained,
  assertMapped,
  assertRan,
  main,
  mainJs,
  MISTAKE,
  SEARCH,
  SEARCH_JS,
} = require("../support/app");
const { documented } = require("../support/docs");
const { folder, projectOf } = require("../support/host");
const { spawn } = require("../support/packed");

const argumentsOf = (tag) => documented(tag, "docs/node.md")[tag].trim().split(" ").slice(1);
const REGISTER = argumentsOf("register").slice(0, -1);
const MAPS = "--enable-source-maps";
const esm = {
  "package.json": { type: "module" },
  "app.js": mainJs("./search.js"),
  "search.js": SEARCH_JS,
};
const asCommonJs = (code) => `${code.replace("export ", "       ")}exports.search = search;`;

test("ES modules, with and without a type in package.json", () => {
  for (const manifest of [{ type: "module" }, {}])
    assertMapped(
      projectOf({ ...esm, "package.json": manifest }).node([MAPS, ...argumentsOf("register")]),
    );
});

test("a mapped path with characters that mean something in a URL", () => {
  const { at, node } = projectOf({
    "app.mjs": mainJs("./a%20%23%2541/search.mjs"),
    "a #%41/search.mjs": SEARCH_JS,
  });
  const result = node([MAPS, ...REGISTER, "app.mjs"]);
  assertMapped(result);
  assert.ok(result.stdout.includes(at("a #%41/search.mjs")), result.stdout);
});

test("a plain project loads no parser", () => {
  const loops = "for (const a of [1]) { if (a) break; else continue; }";
  const { at, node } = projectOf({
    "app.mjs": `import "./a.cjs"; ${loops}`,
    "a.cjs": loops,
    "clauses.mjs": "for (const a of []) {} empty {}",
  });
  for (const stage of ["compiler/parse", "text/parsing", "text/print"])
    fs.rmSync(at("node_modules/babel-plugin-loop-clauses/lib", stage), { recursive: true });
  fs.unlinkSync(at("node_modules/@babel/core"));
  assert.equal(node([...REGISTER, "app.mjs"]).status, 0);
  assert.match(node([...REGISTER, "clauses.mjs"]).stderr, /Cannot find module/);
});

test("CommonJS, required and imported", () => {
  const { node } = projectOf({
    "app.js": mainJs("./search.js").replace(/import (.*) from (".*")/, "const $1 = require($2)"),
    "app.mjs": mainJs("./search.js"),
    "search.js": asCommonJs(SEARCH_JS),
  });
  for (const entry of ["app.js", "app.mjs"]) assertMapped(node([MAPS, ...REGISTER, entry]));
  assertMapped(node([MAPS, "--require", REGISTER[1], "app.js"]));
});

test("TypeScript", { skip: !process.features.typescript }, () => {
  for (const manifest of [{ type: "module" }, {}]) {
    const { node } = projectOf({
      "package.json": manifest,
      "app.ts": main("./search.ts"),
      "search.ts": SEARCH,
    });
    assertMapped(node([MAPS, ...REGISTER, "app.ts"]));
  }
  const { node } = projectOf({
    "app.ts": "for (const a of [] as 0[]) {} empty { console.log(typeof require); }",
  });
  assert.equal(node([...REGISTER, "app.ts"]).stdout, "function\n");
});

test("a mistake", () => {
  assertExplained(projectOf({ ...esm, "search.js": MISTAKE }).node(argumentsOf("register")));
  assertExplained(projectOf({ "search.js": asCommonJs(MISTAKE) }).node([...REGISTER, "search.js"]));
});

test("a plain file with a mistake gets Node's own error", () => {
  const { node } = projectOf({ "app.js": "for (;;) { if (a) b; else c c }" });
  const headline = ({ stderr }) => stderr.match(/^SyntaxError.*/m)[0];
  assert.equal(headline(node(argumentsOf("register"))), headline(node(["app.js"])));
});

test("a linked package is lowered, and an installed one is not", () => {
  const files = { "package.json": { type: "module", main: "search.js" }, "search.js": SEARCH_JS };
  const inFolder = (folder) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
  const { at, node } = projectOf({
    "app.mjs": mainJs("linked"),
    "other.mjs": mainJs("installed"),
    ...inFolder("packages/linked"),
    ...inFolder("node_modules/installed"),
  });
  fs.symlinkSync(at("packages/linked"), at("node_modules/linked"), "junction");
  assertRan(node([...REGISTER, "app.mjs"]));
  assert.match(node([...REGISTER, "other.mjs"]).stderr, /SyntaxError: Unexpected/);
});

test("a worker", () => {
  const { node } = projectOf({
    ...esm,
    "start.js": 'import { Worker } from "node:worker_threads"; new Worker("./app.js");',
  });
  assertRan(node([...REGISTER, "start.js"]));
});

test("the test runner, with coverage", () => {
  const { node } = projectOf({
    ...esm,
    "a.test.js":
      'import { test } from "node:test"; import { search } from "./search.js"; test("a", () => { search([1]); });',
  });
  const { status, output } = node([MAPS, ...REGISTER, "--test", "--experimental-test-coverage"]);
  assert.equal(status, 0, output);
  assert.match(output, /search\.js .*\| [345]-[67]\s*$/m);
});

test("--watch", async () => {
  const { start, write } = projectOf(esm);
  const { until, stop } = start(["--watch", ...argumentsOf("register")]);
  try {
    await until(/checked 2[^]*Completed/);
    write("search.js", SEARCH_JS.replace("checked", "counted"));
    await until(/counted 2/);
  } finally {
    stop();
  }
});

test("Mocha", () => {
  const spec =
    'import { search } from "../search.js";\nit("a", () => { for (const a of []) {} empty { console.log(search([1, 2])); } });';
  const { at, node } = projectOf(
    { ...esm, "test/a.js": spec },
    Object.keys(require(`${folder}/node_modules/mocha/package.json`).dependencies).filter((name) =>
      fs.existsSync(`${folder}/node_modules/${name}`),
    ),
  );
  // Mocha looks for our package from its own folder, so a link will not do.
  fs.cpSync(`${folder}/node_modules/mocha`, at("node_modules/mocha"), { recursive: true });
  const result = node(["node_modules/mocha/bin/mocha.js", ...argumentsOf("mocha")]);
  assertRan(result);
  assert.equal(result.status, 0);
});

test("tsx", () => {
  const { node } = projectOf(
    {
      "package.json": { type: "module" },
      "app.ts": `enum Kind {}\n${main("./search")}`,
      "search.ts": SEARCH,
    },
    ["tsx"],
  );
  assertRan(node(argumentsOf("tsx")));
});

test("a child process, through NODE_OPTIONS", () => {
  const { node } = projectOf({
    ...esm,
    "start.js": `import { execFileSync } from "node:child_process";
      execFileSync(process.execPath, ["app.js"], { stdio: "inherit" });`,
  });
  assertRan(node(["start.js"], { env: { ...process.env, NODE_OPTIONS: REGISTER.join(" ") } }));
});

const isLinux = `${process.platform}-${process.arch}` === "linux-x64";

test("Bun", { skip: !isLinux || !process.version.startsWith("v24.") }, () => {
  const { at } = projectOf({
    ...documented("bunfig.toml", "docs/node.md"),
    ...documented("loop-clauses.mjs", "docs/node.md"),
    "app.ts": `import "./plain.cjs"; import "./common.cjs"; ${main("./search")}`,
    "plain.cjs": "module.exports = 1;",
    "common.cjs": 'for (const a of []) {} empty { module.exports = console.log("common"); }',
    "search.ts": SEARCH,
    "a.test.ts":
      'import { test } from "bun:test"; import "./app"; test("a", () => { for (const a of []) {} empty {} });',
  });
  const bun = `${folder}/node_modules/@oven/bun-linux-x64/bin/bun`;
  for (const args of [["run", "app.ts"], ["test"]]) {
    const result = spawn(bun, args, { cwd: at() });
    assertMapped(result, { columns: false });
    assert.match(result.stdout, /^common$/m);
    assert.equal(result.status, 0, result.output);
  }
});
