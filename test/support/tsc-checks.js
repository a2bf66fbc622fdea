// What `loop-clauses tsc` must do, with any version of TypeScript.
const assert = require("node:assert/strict");
const { createProject } = require("./packed");
const { CORRECT, CORRECT_JS, placeOf, STRICT, WRONG, WRONG_ERRORS } = require("./typed");

exports.tscChecks = function tscChecks(folder, version) {
  function projectOf(files, options = { noEmit: true }) {
    const config = { compilerOptions: { ...STRICT, ...options }, include: ["src"] };
    const project = createProject(
      { "tsconfig.json": config, ...files },
      ["@babel/core", "typescript"],
      folder,
    );
    const run = project.bin("babel-plugin-loop-clauses", "loop-clauses");
    return {
      ...project,
      run,
      check: (...args) => run(["tsc", ...args]),
      stock: project.bin("typescript", "tsc"),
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
  };

  const classic = {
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
        /function find\(names: string\[\]\): number \| boolean \| "empty" \| null;/,
      );
      assert.doesNotMatch(read("out/a.d.ts"), /\b_/);
      assert.match(read("out/main.mjs"), /^#!/);
      assert.equal(node(["out/main.mjs"]).stdout, "ran\n");
    },

    "errors keep their positions when they come from build info"() {
      const { check, write } = projectOf({ "src/a.ts": WRONG }, { composite: true, outDir: "out" });
      for (const args of [[], [], ["--build"]])
        assert.deepEqual(headlines(check(...args)), wrongHeadlines);
      write("src/a.ts", CORRECT);
      assert.deepEqual(outcome(check("--build")), clean);
    },
  };

  const native = {
    "what it cannot do gets a clear message"() {
      const { check } = projectOf(correct, { outDir: "out" });
      assert.match(check().stderr, /cannot write files\. Pass --noEmit/);
      assert.match(check("--watch").stderr, /cannot take --watch/);
      assert.equal(check("--build").status, 1);
      assert.match(check("--noEmit", "-p", "nowhere").stderr, /no project file/);
    },

    "it checks files that are named"() {
      const { check } = projectOf({ "src/a.ts": WRONG });
      assert.equal(
        headlines(check("--noEmit", "--ignoreConfig", "src/a.ts"))[0],
        wrongHeadlines[0],
      );
    },
  };
  return { ...everywhere, ...(parseInt(version) >= 7 ? native : classic) };
};
