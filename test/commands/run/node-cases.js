// The cases that depend on Node's own workings. run.test.js runs them, and so does
// test/hosts/run-command.js on other versions of Node.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { program, saying, withRun } = require("./support");

const SOURCE = `\ufeff// é\r\nfor (const x of []) {\r\n} empty {\r\n  console.log("none");\r\n}\r\n`;

function printedBy({ status, stdout, output }) {
  assert.equal(status, 0, output);
  return stdout;
}

const eachAs = (object, value) =>
  Object.fromEntries(Object.keys(object).map((key) => [key, value]));

module.exports = function (test, projectOf) {
  test("every way of reading a whole file gives the lowered text, and the rest give the original", () => {
    const { run } = withRun(projectOf({ "a.js": SOURCE, ...program("reads.js") }));
    const { whole, asWritten, size } = JSON.parse(printedBy(run(["node", "reads.js", "a.js"])));
    const lowered = whole["sync, string"];
    const logged = [];
    new Function("console", lowered)({ log: (text) => logged.push(text) });
    assert.deepEqual(logged, ["none"]);
    const lines = lowered.split("\r\n");
    assert.deepEqual([lines.length, lines[0]], [6, "\ufeff// é"]);
    assert.match(lines[3], /console\.log/);
    assert.deepEqual(whole, eachAs(whole, lowered));
    assert.deepEqual(asWritten, eachAs(asWritten, SOURCE));
    assert.equal(size, Buffer.byteLength(SOURCE));
  });

  test("require and import, in workers and child processes too", () => {
    const { typescript, require_module: requiresModules } = process.features;
    const { run } = withRun(
      projectOf({
        "main.mjs": `import { execFileSync } from "node:child_process";
          import { once } from "node:events";
          import { Worker } from "node:worker_threads";
          import { named } from "./common.cjs";
          ${saying("main")}
          await import("./untyped.js");
          ${typescript ? 'await import("./typed.ts");' : ""}
          execFileSync(process.execPath, ["command"], { stdio: "inherit" });
          await once(new Worker("./worker.mjs"), "exit");`,
        "common.cjs": `${saying("common")} exports.named = require.cache[__filename].id;
          ${requiresModules ? 'require("./required.mjs");' : ""}`,
        "required.mjs": 'import "./deep.mjs";',
        "deep.mjs": saying("deep"),
        "untyped.js": `${saying("untyped")} export {};`,
        "typed.ts": `for (const x of [1] as number[]) { break with "typed"; } if break as word { console.log(word); }`,
        command: `#!/usr/bin/env node\n${saying("child")}`,
        "worker.mjs": saying("worker"),
      }),
    );
    const expected = [
      "common",
      requiresModules && "deep",
      "main",
      "untyped",
      typescript && "typed",
    ];
    assert.deepEqual(
      printedBy(run(["node", "main.mjs"]))
        .trim()
        .split("\n"),
      [...expected.filter(Boolean), "child", "worker"],
    );
  });

  test("a child process or a worker that is given an environment of its own", () => {
    const { run } = withRun(
      projectOf({
        "a.js": "for (const x of []) {} empty { console.log(process.env.OWN); }",
        ...program("children.js"),
      }),
    );
    const said = JSON.parse(printedBy(run(["node", "children.js", "./a.js"])));
    assert.ok(Object.keys(said).length > 10);
    assert.deepEqual(said, eachAs(said, "kept\n"));
  });

  test("import, after another preload has started Node's loader", () => {
    const { run } = withRun(
      projectOf({
        "a.mjs": saying("ran"),
        "b.mjs": "",
        "early.cjs": `
      if (process.features.require_module) require("./b.mjs");`,
        "start.cjs": `
      const env = { ...process.env, NODE_OPTIONS: "--require ./early.cjs " + process.env.NODE_OPTIONS };
      require("node:child_process").execFileSync(process.execPath, ["a.mjs"], { env, stdio: "inherit" });`,
      }),
    );
    assert.equal(printedBy(run(["node", "start.cjs"])), "ran\n");
  });

  test("a plain program finds its own line in a stack, no calls of ours in its spies, and the same copies", () => {
    const { run, node } = withRun(projectOf(program("plain.js")));
    const alone = JSON.parse(printedBy(node(["plain.js"])));
    assert.deepEqual(alone.stacks, [true, true]);
    assert.deepEqual(JSON.parse(printedBy(run(["node", "plain.js"]))), alone);
  });

  test("V8's coverage has a source map, for a tool that reads it outside the run", () => {
    const source = saying("ran");
    const { at, read, run } = withRun(projectOf({ "a.mjs": source }));
    printedBy(run(["node", "a.mjs"], { env: { NODE_V8_COVERAGE: at("coverage") } }));
    const maps = fs
      .readdirSync(at("coverage"))
      .flatMap((name) =>
        Object.values(JSON.parse(read(`coverage/${name}`))["source-map-cache"] ?? {}),
      );
    assert.ok(maps.some(({ data }) => data?.sourcesContent?.[0] === source));
  });

  test("no way of writing replaces a file that has clauses, and each works on a plain file", () => {
    const [plain, replacement] = ["old();", "replaced();"];
    const { run } = withRun(
      projectOf({ "a.js": SOURCE, "plain.js": plain, ...program("writes.js") }),
    );
    const resultsOn = (file) =>
      JSON.parse(printedBy(run(["node", "writes.js", file, replacement])));

    const refused = resultsOn("a.js");
    assert.ok(Object.keys(refused).length > 30);
    assert.deepEqual(refused, eachAs(refused, ["ERR_LOOP_CLAUSES_WRITE", SOURCE]));
    for (const [route, [code, text]] of Object.entries(resultsOn("plain.js"))) {
      assert.equal(code, "written", route);
      assert.ok([replacement, plain + replacement, ""].includes(text), `${route}: ${text}`);
    }
  });
};
