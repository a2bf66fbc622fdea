// Each project runs twice: with clauses and us, and as its plain twin with neither. Both must print the same.
const assert = require("node:assert/strict");
const { execFile } = require("node:child_process");
const { describe, test } = require("node:test");
const { documented } = require("../support/docs");
const { folder, projectOf } = require("../support/host");

const OURS = "babel-plugin-loop-clauses/register";
const CLAUSE = 'else { console.log("wrong"); }';
const LOOP = `for (const n of [1]) { if (n) break; } ${CLAUSE}`;
const stripsTypes = Boolean(process.features.typescript);
const isWithoutTools = process.argv[3] === "alone";
const tool = (name) => `${folder}/node_modules/${name}`;

const cases = [];

const run = (project, args) =>
  new Promise((resolve) => {
    const options = { cwd: project.at(), env: { ...process.env, FORCE_COLOR: "0" } };
    execFile(process.execPath, ["--no-warnings", ...args], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, output: stdout + stderr }),
    );
  });

/** `commands` has what each prints. A flag in brackets loads us, and is left out for the twin. */
function twins(name, files, commands, { tools = [], skip = false, plain = [CLAUSE, ""] } = {}) {
  const twinOf = (text) => (typeof text === "string" ? text.replaceAll(...plain) : text);
  async function compare() {
    const project = projectOf({}, tools);
    for (const isTwin of [true, false]) {
      for (const [file, text] of Object.entries(files))
        project.write(file, isTwin ? twinOf(text) : text);
      for (const [command, expected] of Object.entries(commands)) {
        const line = command.replace(/\[(.*?)\] /g, isTwin ? "" : `$1 ${OURS} `);
        const { status, stdout, output } = await run(project, line.split(" "));
        const check = expected instanceof RegExp ? assert.match : assert.equal;
        check(stdout.trim().replaceAll("\n", "|"), expected, `node ${line}\n${output}`);
        assert.equal(status, 0, output);
      }
    }
  }
  cases.push([name, { skip: skip || (isWithoutTools && tools.length > 0) }, compare]);
}

const asyncHook = (body) => ({
  "other.mjs": 'import { register } from "node:module"; register("./hook.mjs", import.meta.url);',
  "hook.mjs": `export async function load(url, context, next) { ${body} }`,
});

twins(
  "Node's rules give the format",
  {
    "app.mjs": `for (const name of ["await.js", "late.js", "bom.mjs", "common.js", "command"]) await import("./" + name);`,
    "await.js": `${LOOP} for await (const a of [1]) console.log("await");`,
    "late.js": `${LOOP} console.log(typeof require); export {};`,
    "bom.mjs": `\ufeff#!/usr/bin/env node\n${LOOP} console.log("bom"); export {};`,
    "common.js": `${LOOP} console.log(typeof require.cache); require("./bare.mjs"); require("./plain.mjs");`,
    "bare.mjs": `${LOOP} console.log(typeof this);`,
    "plain.mjs": "console.log(typeof this);",
    command: `#!/usr/bin/env node\n"use strict"; ${LOOP} console.log(require.main === module, (function () { return this; })());`,
  },
  {
    "[--import] app.mjs": "await|undefined|bom|object|undefined|undefined|false undefined",
    "[--import] command": "true undefined",
    "[--require] command": "true undefined",
    "[--require] await.js": "await",
  },
);

twins(
  "Node's rules give the format of TypeScript",
  {
    "app.mjs": `import "./common.ts"; import "./module.ts";`,
    "common.ts": `import type { A } from "./a.ts"; ${LOOP} console.log(typeof require); require("./b.cts");`,
    "b.cts": `${LOOP} console.log(1 as number);`,
    "module.ts": `${LOOP} console.log(await 2 as number);`,
  },
  { "[--import] app.mjs": "function|1|2", "[--require] common.ts": "function|1" },
  { skip: !stripsTypes },
);

twins(
  "CommonJS that is imported has its names, and the whole of require",
  {
    "app.mjs": `import { last } from "./lib.cjs"; import "./plain.cjs"; console.log(last);`,
    "lib.cjs": `for (const s of ["a"]) { break with /'/.test(s); } if break as v {}
      exports.last = 2; require("./cycle.cjs"); console.log(require.cache[__filename] === module);`,
    "cycle.cjs": `console.log(require("./lib.cjs").last);`,
    "plain.cjs": "console.log(typeof require.cache, Object.keys(require.extensions).join());",
  },
  { "[--import] app.mjs": "2|true|object .js,.json,.node|2" },
  { plain: [/ with .*/g, "; }"] },
);

twins(
  "another hook's edit, text and redirection are kept",
  {
    ...asyncHook(`
      if (url.endsWith("/moved.mjs")) return next(url.replace("moved", "target"), context);
      if (url.endsWith("/made.mjs")) return { format: "module", source: 'console.log("made")', shortCircuit: true };
      const loaded = await next(url, context);
      return url.endsWith("/a.mjs") ? { ...loaded, source: String(loaded.source).replace("VERSION", "1.2") } : loaded;`),
    "a.mjs": `import "./moved.mjs"; import "./made.mjs"; import "./b.cjs"; ${LOOP} console.log("VERSION");`,
    "moved.mjs": `${LOOP} console.log("moved");`,
    "target.mjs": `${LOOP} console.log("target");`,
    "made.mjs": `${LOOP} console.log("on disk");`,
    "b.cjs": `${LOOP} console.log(typeof require.cache, require.main === module);`,
  },
  {
    "[--import] --import ./other.mjs a.mjs": "target|made|object false|1.2",
    "--import ./other.mjs [--import] a.mjs": "target|made|object false|1.2",
    "[--require] --import ./other.mjs b.cjs": "object true",
  },
);

twins(
  "an earlier loader for .cjs, such as tap's, does not keep the file from running",
  {
    "other.js": 'require.extensions[".cjs"] = require.extensions[".js"];',
    "a.cjs": `${LOOP} console.log(require.main === module);`,
  },
  { "--require ./other.js [--import] a.cjs": "true" },
);

twins(
  "a compiler that reports nothing never sees a clause",
  {
    ...asyncHook(`
      if (!url.endsWith(".mts")) return next(url, context);
      const { source } = await next(url, { ...context, format: "module" });
      const { default: ts } = await import("typescript");
      return { format: "module", source: ts.transpile(String(source), { target: "esnext" }) };`),
    "other.cjs": `require.extensions[".ts"] = (module, name) =>
      module._compile(require("typescript").transpile(require("fs").readFileSync(name, "utf8")), name);`,
    "a.mts": `${LOOP} console.log(1 as number);`,
    "b.ts": `${LOOP} console.log(require("fs").readFileSync(__filename, "utf8").includes("sourceMapping" + "URL"));`,
  },
  {
    "--import ./other.mjs [--import] a.mts": "1",
    "--require ./other.cjs [--require] b.ts": "false",
  },
  { tools: ["typescript"] },
);

twins(
  "a mocked module is not run",
  {
    "db.mjs": `${LOOP} console.log("real"); export const who = "real";`,
    "db.cjs": `${LOOP} console.log("real"); exports.who = "real";`,
    "a.mjs": `import { mock } from "node:test";
      for (const name of ["./db.mjs", "./db.cjs"]) {
        mock.module(name, { namedExports: { who: "mock" } });
        console.log((await import(name)).who);
      }`,
  },
  { "--experimental-test-module-mocks [--import] a.mjs": /^mock\|mock/ },
);

twins(
  "a program may guard Object.prototype",
  {
    "guard.cjs": `Object.defineProperty(Object.prototype, "guard", { enumerable: true, get() { throw new Error("read"); } });`,
    "a.cjs": `${LOOP} console.log("ran");`,
  },
  { "--enable-source-maps --require ./guard.cjs [--require] a.cjs": "ran" },
);

const COVERED = {
  "find.js": `exports.find = () => {\n  ${LOOP}\n};\nexports.untested = () => {\n  return 1;\n};\n`,
  "imported.js": `${LOOP}\nexports.unused = () => {\n  return 1;\n};\n`,
  "app.mjs": `import "./imported.js"; import { find } from "./find.js"; find();`,
};

twins("nyc and c8 count a file that has clauses", COVERED, {
  [`${tool("nyc/bin/nyc.js")} --cache=false ${process.execPath} [--import] app.mjs`]:
    /find\.js .*? 50 \| +[\d.]+ \| 5 .*imported\.js .*? 0 \| +[\d.]+ \| 3 /,
  [`${tool("c8/bin/c8.js")} ${process.execPath} [--import] app.mjs`]:
    /find\.js .*? 50 \| +[\d.]+ \| 5(-6)? .*imported\.js .*? 0 \| +\d+ \| 3(-4)? /,
});

test("coverage counts no branch or function of ours", () => {
  const { node } = projectOf({
    "a.mjs":
      "for (const n of [1]) as walk {\n  [walk];\n} else as rest {}\nexport const last = 1;\n",
  });
  const run = [process.execPath, "--import", OURS, "a.mjs"];
  assert.match(node([tool("c8/bin/c8.js"), ...run]).output, /a\.mjs( +\| +100){4} /);
  if (parseInt(process.versions.node) < 22) return;
  const flags = ["--enable-source-maps", "--test", "--experimental-test-coverage"];
  assert.match(node([...flags, ...run.slice(1)]).output, /a\.mjs( +\| +100\.00){3} /);
});

twins(
  "c8 finds a clause that never ran",
  { "a.js": "let n;\nfor (n of [1]) {\n  if (n) break;\n} else {\n  n = 0;\n}\nn++;\n" },
  { [`${tool("c8/bin/c8.js")} ${process.execPath} [--import] a.js`]: /a\.js .*\| 5-6 / },
  { plain: ["else", "if (!n)"] },
);

test("nyc --all counts a file that nothing loads, or says what it needs", () => {
  const { node } = projectOf({ ...COVERED, "unused.js": LOOP });
  const nyc = (...args) => node([tool("nyc/bin/nyc.js"), "--all", "--cache=false", ...args]);
  assert.match(nyc("--require", OURS, process.execPath, "find.js").output, /unused\.js +\| +0 /);
  const { status, output } = nyc(process.execPath, "--require", OURS, "find.js");
  assert.notEqual(status, 0);
  assert.match(output, /Give it the hook too/);
});

test("Node's own coverage has the user's lines, or says what it needs", () => {
  const { node } = projectOf(COVERED);
  const cover = (...flags) =>
    node([...flags, "--import", OURS, "--test", "--experimental-test-coverage", "app.mjs"]);
  const counted = /find\.js .* 50\.00 \| 5(-6)?$/m;
  assert.match(cover("--enable-source-maps").output, counted);
  const { status, output } = cover();
  assert.match(output, status === 0 ? counted : /Add --enable-source-maps/);
});

const typeScriptOf = (type, module) => ({
  "package.json": { type },
  "tsconfig.json": {
    compilerOptions: { module, target: "es2022", types: [], inlineSourceMap: true },
    "ts-node": { transpileOnly: true },
  },
  "app.ts": `import { Kind } from "./lib${type === "module" ? ".js" : ""}"; ${LOOP} console.log(Kind[0]);`,
  "lib.ts": `${LOOP}\nexport enum Kind { A }\nconsole.log(/lib.ts:\\d+/.exec(new Error().stack!)![0]);`,
});
const RAN = "lib.ts:3|A";

twins(
  "ts-node",
  typeScriptOf("commonjs", "node16"),
  {
    "[--require] --require ts-node/register app.ts": RAN,
    "node_modules/ts-node/dist/bin.js [--require] app.ts": RAN,
  },
  { tools: ["ts-node", "typescript"] },
);

for (const [type, module, swc] of [
  ["module", "esnext", "[--import] --import @swc-node/register/esm-register app.ts"],
  ["commonjs", "node16", "[--require] --require @swc-node/register app.ts"],
]) {
  twins(
    `@swc-node/register, ${type}`,
    typeScriptOf(type, module),
    { [`--enable-source-maps ${swc}`]: RAN },
    { tools: ["@swc-node/register", "typescript"] },
  );
  for (const version of ["tsx", "tsx=tsx-4.20"])
    twins(
      `${version}, ${type}`,
      typeScriptOf(type, module),
      {
        "[--import] --import tsx app.ts": RAN,
        // Here tsx comes first, and with CommonJS it reads the file itself.
        ...(type === "commonjs" && { "node_modules/tsx/dist/cli.mjs [--import] app.ts": RAN }),
      },
      { tools: [version] },
    );
}

test(
  "AVA, with the manual's config",
  { skip: isWithoutTools || process.version.startsWith("v20.") },
  () => {
    const spec = `import test from "ava"; test("a", (t) => { for (const a of []) {} empty { t.pass(); } });`;
    const { bin } = projectOf(
      { ...documented("ava.config.mjs", "docs/node.md"), "test.mjs": spec },
      ["ava"],
    );
    const { status, output } = bin("ava", "ava")();
    assert.match(output, /1 test passed/);
    assert.equal(status, 0, output);
  },
);

describe("register and the plain twin", { concurrency: 2 }, () => {
  for (const args of cases) test(...args);
});
