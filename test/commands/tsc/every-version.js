// What `loop-clauses tsc` must do, with any version of TypeScript.
const assert = require("node:assert/strict");
const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const {
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
} = require("node:fs");
const { setTimeout: sleep } = require("node:timers/promises");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const { assertMapped, main, SEARCH } = require("../../support/app");
const { createProject } = require("../../support/packed");
const {
  CORRECT,
  CORRECT_JS,
  placeOf,
  STRICT,
  WRONG,
  WRONG_ERRORS,
} = require("../../support/typed");

const LIB = "./node_modules/babel-plugin-loop-clauses/lib";
const CLI = `${LIB}/commands`;

exports.tscChecks = function tscChecks(folder, version, alias = "typescript") {
  function projectOf(files, options = { noEmit: true }) {
    const config = { compilerOptions: { ...STRICT, ...options }, include: ["src"] };
    const project = createProject(
      { "tsconfig.json": config, ...files },
      ["@babel/core", `typescript=${alias}`],
      folder,
    );
    const run = project.bin("babel-plugin-loop-clauses", "loop-clauses");
    return {
      ...project,
      run,
      check: (...args) => run(["tsc", ...args]),
      stock: project.bin("typescript", alias === "typescript-6" ? "tsc6" : "tsc"),
    };
  }
  const outcome = ({ status, stdout, stderr }) => ({ status, stdout, stderr });
  const clean = { status: 0, stdout: "", stderr: "" };
  const headlines = ({ stdout }) => stdout.match(/^\S+: error TS\d+/gm);
  const wrongHeadlines = WRONG_ERRORS.map(([word, code]) => {
    const { line, column } = placeOf(WRONG, word);
    return `src/a.ts(${line},${column}): error TS${code}`;
  });
  const correct = {
    "src/a.ts": CORRECT,
    "src/b.js": CORRECT_JS,
    "src/c.tsx": `declare global { namespace JSX { interface IntrinsicElements { li: object } } }
      export function List(rows: string[]) { for (const row of rows) break with <li />; if break as item { return [item, row]; } else { return []; } }`,
  };

  const everywhere = {
    "correct code has no error": () => assert.deepEqual(outcome(projectOf(correct).check()), clean),

    "and so it has after ejecting, for the stock tsc"() {
      const { run, stock } = projectOf({
        "src/a.ts": CORRECT.replace("isDone();", "return isDone();"),
      });
      assert.equal(run(["eject", "--write", "src"]).status, 0);
      assert.deepEqual(outcome(stock()), clean);
    },

    "errors are at the user's positions"() {
      for (const text of [WRONG, `\uFEFF${WRONG.replaceAll("\n", "\r\n")}`]) {
        assert.deepEqual(headlines(projectOf({ "src/a.ts": text }).check()), wrongHeadlines);
      }
    },

    "so are those in text that the lowering moves"() {
      const text = "export {};\nfirst: second: for (const _ of [1]) {} empty {}";
      assert.deepEqual(headlines(projectOf({ "src/a.ts": text }).check()).sort(), [
        "src/a.ts(2,1): error TS7028",
        "src/a.ts(2,8): error TS7028",
      ]);
    },

    "a pretty error shows the user's line"() {
      const text =
        'for (const a of ["é😀"]) { if (a) break with 1; } if break as b { b.nope; }\nexport {};';
      const { output } = projectOf({ "src/a.ts": text }).check("--pretty");
      const [, line, marks] = /^1 (.*)\n {2}(.*)/m.exec(output);
      assert.equal(line, text.split("\n")[0]);
      assert.equal(marks, `${" ".repeat(text.indexOf("nope"))}~~~~`);
    },

    "a plain project gets what the stock tsc gives it"() {
      const { check, stock } = projectOf({
        "src/a.ts": "for (const a of [1]) a.b;\nexport {};",
        "bad.ts": "for (;;) let = ;",
      });
      for (const args of [[], ["-p", "."], ["--version"], ["--nonsense"]]) {
        assert.deepEqual(outcome(check(...args)), outcome(stock(args)));
      }
    },

    "a mistake of ours is an ordinary diagnostic"() {
      const { check, stock } = projectOf({
        "src/a.ts": "for (;;) {\n  if (1) break found;\n  break fuond;\n} if break found {}\n",
        "src/b.ts": "const a = ;\nfor (;;) {} else {}\n",
      });
      const { stdout, status } = check();
      assert.match(
        stdout,
        /^src\/a.ts\(3,9\): error TS100001: No clause .* `break found`\?\nsrc\/b.ts\(1,11\): error TS100001: .*\n$/,
      );
      assert.equal(status, stock().status);
    },

    "so is the one that TypeScript can parse"() {
      const text = "for (const _ of [1]) {}\nempty\n{}\nexport {};";
      assert.deepEqual(headlines(projectOf({ "src/a.ts": text }).check()), [
        "src/a.ts(2,1): error TS100001",
      ]);
    },

    "a mistake of ours is shown in its line, and its file's outputs stay"() {
      const { check, read, write } = projectOf(
        { "src/a.ts": SEARCH },
        { composite: true, noEmitOnError: true, outDir: "out", rootDir: "src" },
      );
      assert.deepEqual(outcome(check("-b")), clean);
      const emitted = read("out/a.js");
      write("src/a.ts", "export {};\n  for (;;) break fuond; if break found {}");
      const { output } = check("-b", "--pretty");
      assert.match(
        output,
        /^src\/a.ts:2:18 - error TS100001: No clause.*\n\n2 {3}for \(;;\) break fuond;.*\n {19}~~~~~\n/m,
      );
      // Before 7, the stock tsc names no file in the summary of a build.
      const place = parseInt(version) >= 7 ? " in the same file, starting at: src/a.ts:2" : ".";
      assert.equal(/^Found .*/m.exec(output)[0], `Found 2 errors${place}`);
      assert.equal(read("out/a.js"), emitted);
    },

    "it emits declarations, and code that runs"() {
      const main =
        '#!/usr/bin/env node\ndeclare const console: any;\nfor (const _ of []) {} empty { console.log("ran"); }\nexport {};';
      const options = { declaration: true, outDir: "out", rootDir: "src" };
      const { check, read, node } = projectOf(
        { "src/a.ts": CORRECT, "src/main.mts": main },
        options,
      );
      assert.deepEqual(outcome(check()), clean);
      assert.match(
        read("out/a.d.ts"),
        /function find\(names: string\[\]\): number \| (?:boolean \| "empty"|"empty" \| boolean) \| null;/,
      );
      assert.doesNotMatch(read("out/a.d.ts"), /\b_/);
      assert.match(read("out/main.mjs"), /^#!/);
      assert.equal(node(["out/main.mjs"]).stdout, "ran\n");
    },

    "errors keep their positions when they come from build info"() {
      const { check, write } = projectOf({ "src/a.ts": WRONG }, { composite: true, outDir: "out" });
      // Under --build, the stock tsc 5.0 does not sort, and finds unreachable code first.
      const built = version.startsWith("5.0.")
        ? [wrongHeadlines.at(-1), ...wrongHeadlines.slice(0, -1)]
        : wrongHeadlines;
      assert.deepEqual(headlines(check("--build")), built);
      for (let run = 0; run < 2; run++) assert.deepEqual(headlines(check()), wrongHeadlines);
      write("src/a.ts", CORRECT);
      assert.deepEqual(outcome(check("--build")), clean);
    },

    "its source maps lead to the user's lines"() {
      for (const maps of ["sourceMap", "inlineSourceMap"]) {
        const { check, node } = projectOf(
          {
            "package.json": { type: "module" },
            "src/search.ts": SEARCH,
            "src/app.ts": `declare const console: any;\n${main("./search.js")}`,
          },
          { [maps]: true, outDir: "out", rootDir: "src" },
        );
        assert.deepEqual(outcome(check()), clean);
        assertMapped(node(["--enable-source-maps", "out/app.js"]));
      }
    },

    "a declaration map leads to the user's line"() {
      const text = "for (const a of [1]) break; if break { a; } export const last = 1;\n";
      const { check, read } = projectOf(
        { "src/a.ts": text, "src/deep/a.ts": "export const plain = 1;" },
        {
          declaration: true,
          declarationMap: true,
          sourceMap: true,
          sourceRoot: "/",
          outDir: "out",
          rootDir: "src",
        },
      );
      assert.deepEqual(outcome(check()), clean);
      const column = "export declare const ".length;
      const columns = ["a", "deep/a"].map((name) => {
        const map = new TraceMap(read(`out/${name}.d.ts.map`));
        const found = originalPositionFor(map, { line: 1, column });
        return [found.line, found.column];
      });
      assert.deepEqual(columns, [
        [1, text.indexOf("last")],
        [1, "export const ".length],
      ]);
    },

    "an error in generated code stops nothing, and hides no other"() {
      // The user's own `Symbol` has no `iterator`, which the lowering of `else as` reads.
      const text = (use) =>
        `export function f(rows: Generator<number, string>, Symbol: 1) {\n  for (const row of rows) row; else as end { return [end, Symbol${use}]; }\n}`;
      const { check, write, at } = projectOf(
        { "src/a.ts": text("") },
        { noEmitOnError: true, outDir: "out", rootDir: "src" },
      );
      assert.deepEqual(outcome(check()), clean);
      assert.ok(existsSync(at("out/a.js")));
      write("src/a.ts", text(".nope"));
      const { column } = placeOf(text(".nope"), "nope");
      assert.deepEqual(headlines(check()), [`src/a.ts(2,${column}): error TS2339`]);
    },

    "texts are checked in place of files, with the config that holds them"() {
      const { node } = projectOf({
        "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
        "tsconfig.app.json": { compilerOptions: { ...STRICT, composite: true }, include: ["src"] },
        "src/a.ts": "",
        "src/search.ts": SEARCH,
        "loose.ts": "",
      });
      const text = `/* é😀 */ import { search } from "./search";
        export const wrong: number = search([]), Hidden = class { private p = 1; get q() { return this.p; } };`;
      const script = `(async () => {
        const { checkTexts } = require("${LIB}/typescript/type-errors");
        for (const text of ${JSON.stringify([text, "export {};"])}) {
          const found = await checkTexts(new Map(["src/a.ts", "loose.ts"].map((name) => [path.resolve(name), text])));
          console.log(JSON.stringify([...found.values()].map((all) => all.map(({ start, code }) => [start, code]))));
        }
      })()`;
      const first = `[[[${text.indexOf("wrong")},2322],[${text.indexOf("Hidden")},4094]]]`;
      assert.equal(node(["-e", script]).output, `${first}\n[[]]\n`);
    },

    "a file over the size limit is refused by name, in a small heap"() {
      const huge = "for (;;) {} else {}\n".repeat(1_100_000);
      const { node } = projectOf({ "src/huge.ts": huge });
      const { status, output } = node(["--max-old-space-size=256", CLI, "tsc"]);
      assert.match(
        output,
        /^loop-clauses: \S*huge\.ts may have loop clauses, but is larger than 20 MB.*\n$/,
      );
      assert.equal(status, 1);
    },

    "a plain project loads no parser"() {
      const { node, write } = projectOf({
        "src/a.ts": "for (const a of [1]) a;\nexport {};",
        "spy.js": `process.on("exit", () => console.log(Object.keys(require.cache).some((name) => /@babel.parser|lib.compiler.parse/.test(name))));`,
      });
      const loadsParser = () => node(["--require", "./spy.js", CLI, "tsc"]).output;
      assert.equal(loadsParser(), "false\n");
      write("src/a.ts", SEARCH);
      assert.equal(loadsParser(), "true\n");
    },

    "--build compiles a project after those that it refers to"() {
      const config = (references) => ({
        compilerOptions: { ...STRICT, composite: true, outDir: "out" },
        references,
      });
      const { check, node, write } = projectOf({
        "package.json": { type: "module" },
        "tsconfig.json": { files: [], references: [{ path: "app" }] },
        "app/tsconfig.json": config([{ path: "../base" }]),
        "app/a.ts":
          'import { search } from "../base/search.js";\nexport const text: string = search([1]);',
        "base/tsconfig.json": config([]),
        "base/search.ts": SEARCH,
      });

      assert.deepEqual(outcome(check("--build")), clean);
      assert.equal(
        node([
          "-e",
          'import("./base/out/search.js").then(({ search }) => console.log(search([1])))',
        ]).stdout,
        "checked 1\n",
      );
      write("base/search.ts", SEARCH.replace("): string", "): unknown"));
      assert.deepEqual(headlines(check("-b", "app")), ["app/a.ts(2,14): error TS2322"]);
    },

    "nothing is written under noEmitOnError"() {
      const { check, at } = projectOf(
        { "src/a.ts": WRONG },
        { noEmitOnError: true, outDir: "out", rootDir: "src" },
      );
      assert.notEqual(check().status, 0);
      assert.ok(!existsSync(at("out")));
    },

    async "--watch follows a file from plain to clauses, and an error to its new column"() {
      const { at, start, write, read } = projectOf(
        { "src/a.ts": "export {};" },
        { outDir: "out", rootDir: "src" },
      );
      const { until, stop } = start([CLI, "tsc", "--watch"]);
      try {
        await until(/Found 0 errors/);
        // The two texts have one lowered form.
        for (const [keywords, column] of [
          ["if break", 42],
          ["except break", 46],
        ]) {
          write("src/a.ts", `for (const a of [1]) break; ${keywords} { a.b; }\nexport {};`);
          assert.match(
            await until(/Found 1 error/),
            new RegExp(`a\\.ts\\(1,${column}\\): error TS2339`),
          );
        }
        assert.match(read("out/a.js"), /\bif \(\w+\)/);
        const { mtimeMs } = statSync(at("out/a.js"));
        write("src/b.ts", "export {};");
        await until(/Found 1 error/);
        assert.equal(
          statSync(at("out/a.js")).mtimeMs,
          mtimeMs,
          "another file's output was written",
        );
      } finally {
        stop();
      }
    },
  };

  const EMITS = { lib: ["es5"], outDir: "out", rootDir: "src" };
  const LONG = `export const text = "${"x".repeat(9000)}";\nfor (const _ of [1]) {} empty {}`;

  const native = {
    "nothing is compiled if an output would not land in the mirror"() {
      const { at, check, write, read } = projectOf({ "src/a.ts": LONG }, EMITS);
      // tsc reads this as an absolute path, and the mirror does not.
      write(
        "tsconfig.json",
        read("tsconfig.json").replace('"out"', `"\\u002f${at("out").slice(1)}"`),
      );
      const { status, stderr } = check();
      assert.match(stderr, /would write to \S+out directly.*nothing was compiled/);
      assert.deepEqual([status, existsSync(at("out"))], [1, false]);
    },

    "nothing is written if either run of tsc fails part of the way"() {
      const { at, node, write } = projectOf({ "src/a.ts": LONG }, EMITS);
      const fullDisk = 'ulimit -f 8; exec "$0" "$@"';
      for (const [isSecondRun, script, message, ...flags] of [
        [false, fullDisk, /could not finish.*\n.*TS5033/],
        [false, fullDisk, /could not finish.*\n.*TS5033/, "--quiet"],
        [true, fullDisk, /could not finish.*\n.*TS5033/],
        [true, '"$0" "$@"; exit 2', /could not finish/],
        [true, '"$0" "$@"; echo "error TS1005: x"; exit 2', /could not finish.*\n.*TS1005/],
        [true, '"$0" "$@"; echo "panic: at once" >&2; exit 2', /panic: at once\n.*crashed/],
      ]) {
        write(
          "fail.js",
          `const processes = require("node:child_process"), { spawn } = processes;
          processes.spawn = (tsc, args, options) => args.includes("--noCheck") === ${isSecondRun}
            ? spawn("sh", ["-c", ${JSON.stringify(script)}, tsc, ...args], options)
            : spawn(tsc, args, options);`,
        );
        const { status, stderr } = node(["--require", "./fail.js", CLI, "tsc", ...flags]);
        assert.match(stderr, message);
        assert.deepEqual([status, existsSync(at("out"))], [1, false]);
      }
    },

    "a linked source is lowered where files cannot be linked, as on Windows"() {
      const { at, node, read } = projectOf(
        {
          "shared/a.ts": LONG,
          "src/b.ts": "export {};",
          "unprivileged.js": `const fs = require("node:fs"), { symlinkSync } = fs;
            fs.symlinkSync = (target, file, type) => {
              if (type !== "file") return symlinkSync(target, file, type);
              throw Object.assign(new Error("EPERM"), { code: "EPERM" });
            };`,
        },
        EMITS,
      );
      symlinkSync("../shared/a.ts", at("src/a.ts"));
      assert.deepEqual(outcome(node(["--require", "./unprivileged.js", CLI, "tsc"])), clean);
      assert.match(read("out/a.js"), /for \(const _ of \[1\]\)/);
      assert.doesNotMatch(read("out/a.js"), /loop-clauses/);
    },

    "an output that belongs to another user is written, and dated now"() {
      const { at, node } = projectOf(
        {
          "src/a.ts": LONG,
          "foreign.js": `const fs = require("node:fs"), { utimesSync } = fs;
            fs.utimesSync = (file, ...times) => {
              if (!file.startsWith(process.cwd())) return utimesSync(file, ...times);
              throw Object.assign(new Error("EPERM"), { code: "EPERM" });
            };`,
        },
        EMITS,
      );
      const compile = () => outcome(node(["--require", "./foreign.js", CLI, "tsc"]));
      assert.deepEqual(compile(), clean);
      utimesSync(at("out/a.js"), 1, 1);
      assert.deepEqual(compile(), clean);
      assert.ok(statSync(at("out/a.js")).mtimeMs >= statSync(at("src/a.ts")).mtimeMs);
    },

    async "--build --watch sees a new file, and a change upstream"() {
      const config = (references) => ({
        compilerOptions: { ...STRICT, composite: true, outDir: "out" },
        references,
      });
      const { start, write } = projectOf({
        "app/tsconfig.json": config([{ path: "../base" }]),
        "app/a.ts": "export {};",
        "app/empty/notes.txt": "",
        "base/tsconfig.json": config([]),
        "base/search.ts": SEARCH,
      });
      const { until, stop } = start([CLI, "tsc", "-b", "app", "-w", "--preserveWatchOutput"]);
      try {
        assert.match(
          await until(/Watching/),
          /^[\d:]{8} [AP]M - Starting compilation in watch mode...\n\n[\d:]{8} [AP]M - Found 0 errors. Watching for file changes.\n\n$/,
        );
        write(
          "app/empty/b.ts",
          'import { search } from "../../base/search";\nexport const n: number = search([]);',
        );
        assert.match(await until(/Watching/), /b\.ts\(2,14\): error TS2322.*\n.*Found 1 error\./);
        write("base/search.ts", SEARCH.replace("): string", "): any"));
        assert.match(await until(/Watching/), /File change detected.*\n\n.*Found 0 errors/);
      } finally {
        stop();
      }
    },

    async "--watch keeps to its config while that is missing"() {
      const { at, start, write } = projectOf(
        {
          "src/a.ts": SEARCH,
          "inner/tsconfig.json": { compilerOptions: { ...STRICT, noEmit: true } },
          "inner/a.ts": SEARCH,
          "enter.js": 'process.chdir("inner");',
        },
        { outDir: "out", rootDir: "src" },
      );
      const { until, stop } = start(["--require", "./enter.js", CLI, "tsc", "--watch"]);
      try {
        await until(/Found 0 errors/);
        rmSync(at("inner/tsconfig.json"));
        assert.match(await until(/Watching/), /Found 1 error/);
        assert.ok(!existsSync(at("out")));
        write("inner/tsconfig.json", { compilerOptions: { ...STRICT, noEmit: true } });
        await until(/Found 0 errors/);
      } finally {
        stop();
      }
    },

    async "Ctrl+C leaves nothing behind"() {
      const { at } = projectOf({ "src/a.ts": SEARCH }, { outDir: "out", rootDir: "src" });
      mkdirSync(at("tmp"));
      const before = readdirSync(at());
      // tsc waits for someone to read its trace, so it is still running when the signal comes.
      mkdirSync(at("tmp/trace"));
      execFileSync("mkfifo", [at("tmp/trace/trace.json")]);
      const child = spawn(process.execPath, [CLI, "tsc", "--generateTrace", "tmp/trace"], {
        cwd: at(),
        env: { ...process.env, TMPDIR: at("tmp") },
        timeout: 120_000,
      });
      const ended = once(child, "exit");
      while (readdirSync(at("tmp")).length === 1 && child.exitCode === null) await sleep(10);
      child.kill("SIGINT");
      assert.deepEqual(await ended, [null, "SIGINT"]);
      assert.deepEqual([readdirSync(at()), readdirSync(at("tmp"))], [before, ["trace"]]);
    },
  };
  return { ...everywhere, ...(parseInt(version) >= 7 ? native : {}) };
};
