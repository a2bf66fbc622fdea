const { fork, spawn: spawnAsync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { createInterface } = require("node:readline");
const { assertExplained, assertMapped, mainJs, MISTAKE, SEARCH_JS } = require("../../support/app");
const { documented } = require("../../support/docs");
const { createProject } = require("../../support/packed");
const nodeCases = require("./node-cases");
const { CLI, saying, withRun } = require("./support");

const projectOf = (files, tools = []) => withRun(createProject(files, ["@babel/core", ...tools]));
const onLinux = process.platform === "linux" ? test : test.skip;
const onUnix = process.platform === "win32" ? test.skip : test;

nodeCases(test, (files) => createProject(files, ["@babel/core"]));

describe("it behaves as the command itself", () => {
  test("arguments, input, output and exit code, with NODE_OPTIONS kept, inside another run, from a path with spaces", () => {
    const { at, node, write, env } = projectOf({
      "first.js": saying("preloaded"),
      "a.js": `for (const x of []) {} empty {
        console.log(JSON.stringify([process.argv.slice(2), require("fs").readFileSync(0, "utf8")]));
        console.error("to stderr");
      }
      process.exitCode = 7;`,
    });
    fs.mkdirSync(at("two words"));
    fs.renameSync(at("node_modules"), at("two words/node_modules"));
    write(
      "inner.js",
      `process.env.NODE_OPTIONS += " --require ./first.js"; require("./two words/${CLI}");`,
    );
    const args = ["--help", "two words", "", '"$HOME" & %PATH% *'];
    const { status, stdout, stderr } = node(
      [`two words/${CLI}`, "run", "node", "inner.js", "run", "--", "node", "a.js", ...args],
      { input: "typed", env },
    );
    expect({ status, stdout, stderr }).toEqual({
      status: 7,
      stdout: `preloaded\n${JSON.stringify([args, "typed"])}\n`,
      stderr: "to stderr\n",
    });
    expect(fs.readdirSync(at("temporary"))).toEqual([]);
  });

  onUnix("the manual's script finds its command in node_modules/.bin of a folder above", () => {
    const { at, run } = projectOf({
      "node_modules/.bin/nuxt": '#!/bin/sh\necho "nuxt got $1"',
      "packages/app/package.json": {},
    });
    fs.chmodSync(at("node_modules/.bin/nuxt"), 0o755);
    const { scripts } = JSON.parse(documented("package.json", "docs/run.md")["package.json"]);
    const words = scripts.build.replace("loop-clauses run ", "").split(" ");
    expect(run(words, { cwd: at("packages/app") }).stdout).toBe("nuxt got build\n");
  });

  test("a missing command", () => {
    const { run } = projectOf({});
    const { status, stderr } = run(["no-such-command.js"]);
    expect(status).toBe(127);
    expect(stderr).toMatch(/no command "no-such-command\.js" in node_modules.*put `node` before/);
    expect(run([])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Name the command to run."),
    });
  });

  test("messages from and to a parent that forks it, and the end of the channel", async () => {
    const { at, env } = projectOf({
      "a.js": `process.on("message", (word) => process.send(word.repeat(1e5)));
        process.on("disconnect", () => (process.exitCode = 7));`,
    });
    const launcher = fork(at(CLI), ["run", "node", "a.js"], { cwd: at(), env, execArgv: [] });
    const exited = once(launcher, "exit");
    launcher.send("ping");
    expect(await once(launcher, "message")).toEqual(["ping".repeat(1e5), undefined]);
    launcher.disconnect();
    expect(await exited).toEqual([7, null]);
  });

  onUnix.each([
    [
      "a signal",
      ["node", "-e", "process.send('a'.repeat(5e6), () => process.kill(process.pid))"],
      [null, "SIGTERM"],
    ],
    [
      "a child left behind",
      [
        "sh",
        "-c",
        `node -e "process.send('a'.repeat(5e6))"; while kill -0 $PPID 2>&-; do sleep 0.1; done & exit 4`,
      ],
      [4, null],
    ],
  ])("the last message arrives from a command that ends with %s", async (_, words, ending) => {
    const { at, env } = projectOf({});
    const launcher = fork(at(CLI), ["run", ...words], { env, execArgv: [] });
    const lengths = [];
    launcher.on("message", ({ length }) => lengths.push(length));
    expect([await once(launcher, "close"), lengths]).toEqual([ending, [5e6]]);
  });

  /** Starts `run [...wrapper] node -e code` in a process group of its own. */
  function start(code, wrapper = []) {
    const { at, env } = projectOf({});
    const args = [
      CLI,
      "run",
      ...wrapper,
      "node",
      "-e",
      `${code}; process.stdin.resume(); console.log("ready")`,
    ];
    const launcher = spawnAsync(process.execPath, args, { cwd: at(), env, detached: true });
    const lines = createInterface(launcher.stdout)[Symbol.asyncIterator]();
    return {
      launcher,
      closed: once(launcher, "close"),
      nextLine: async () => (await lines.next()).value,
    };
  }

  onUnix(
    "a signal arrives once, whether sent to the launcher or to its group, and ends both alike",
    async () => {
      const { launcher, closed, nextLine } = start(
        'for (const name of ["SIGINT", "SIGHUP", "SIGUSR2"]) process.on(name, () => console.log(name))',
      );
      const passesOnNext = async () => {
        launcher.kill("SIGUSR2");
        expect(await nextLine()).toBe("SIGUSR2");
      };
      try {
        expect(await nextLine()).toBe("ready");
        // On a busy machine the command can be ready before the launcher has started its witness.
        await passesOnNext();
        // A stopped launcher gets both signals at once, as a busy one may.
        launcher.kill("SIGSTOP");
        launcher.kill("SIGHUP");
        process.kill(-launcher.pid, "SIGINT");
        expect(await nextLine()).toBe("SIGINT");
        launcher.kill("SIGCONT");
        expect(await nextLine()).toBe("SIGHUP");
        await passesOnNext();
      } finally {
        launcher.kill("SIGCONT");
        launcher.kill("SIGTERM");
      }
      expect(await nextLine()).toBeUndefined();
      expect(await closed).toEqual([null, "SIGTERM"]);
    },
  );

  onLinux("a signal to the group reaches a command that has left the group", async () => {
    const { launcher, closed, nextLine } = start("", ["setsid"]);
    expect(await nextLine()).toBe("ready");
    process.kill(-launcher.pid, "SIGINT");
    expect(await closed).toEqual([null, "SIGINT"]);
  });

  onUnix("the command does not outlive a launcher that is killed", async () => {
    const { launcher, nextLine } = start(
      'process.on("SIGHUP", () => console.log("SIGHUP")); setTimeout(() => { console.log("alive"); process.exit(); }, 60_000)',
    );
    expect(await nextLine()).toBe("ready");
    // As above, this shows that the launcher has started its witness.
    launcher.kill("SIGHUP");
    expect(await nextLine()).toBe("SIGHUP");
    launcher.kill("SIGKILL");
    expect(await nextLine()).toBeUndefined();
  });
});

test("which files are lowered", () => {
  const loop = saying("none");
  const lowered = {
    "a.tsx": loop,
    "a.vue": `<template><p /></template>\n<script setup lang="ts">\n${loop}</script>\n`,
    "a.svelte": `<script>\n${loop}</script>\n<p></p>\n`,
    "a.html": `<p></p>\n<script>\n${loop}</script>\n`,
    "a.astro": `---\n${loop}---\n<p></p>\n`,
    "packages/linked/a.js": loop,
  };
  const untouched = {
    "plain.js": "for (;;) { if (a) b; else c; }",
    "broken.js": "for (;;) { if (a) b; else c c }",
    "a.md": loop,
    LICENSE: loop,
    "node_modules/installed/a.js": loop,
  };
  const { at, run } = projectOf({ ...lowered, ...untouched });
  fs.symlinkSync(at("packages/linked"), at("node_modules/linked"), "junction");
  lowered["node_modules/linked/a.js"] = loop;
  const readAll = `console.log(JSON.stringify(Object.fromEntries(process.argv.slice(1).map((name) => [name, fs.readFileSync(name, "utf8")]))))`;
  const shown = JSON.parse(
    run(["node", "-e", readAll, ...Object.keys({ ...lowered, ...untouched })]).stdout,
  );

  expect(shown).toMatchObject(untouched);
  for (const [name, text] of Object.entries(lowered)) {
    const otherLines = (text) => text.split("\n").map((line) => line.includes('"none"') || line);
    expect(shown[name]).not.toMatch(/\} empty \{/);
    expect(otherLines(shown[name])).toEqual(otherLines(text));
  }
});

test("a plain project loads no parser", () => {
  const { at, run } = projectOf({
    "a.mjs": "for (const a of [1]) { if (a) break; else continue; }",
  });
  fs.unlinkSync(at("node_modules/@babel/core"));
  fs.rmSync(at("node_modules/babel-plugin-loop-clauses/lib/text/parsing"), { recursive: true });
  expect(run(["node", "a.mjs"])).toMatchObject({ status: 0, output: "" });
});

test("TypeScript reports the user's errors on their lines, and emits code that runs", () => {
  const { run, node } = projectOf(
    {
      "tsconfig.json": {
        compilerOptions: { strict: true, types: [], lib: ["es2022"], skipLibCheck: true },
      },
      "a.ts": `declare const console: { log(text: string): void };
        function first(sizes: number[]): string {
          for (const size of sizes) { if (size > 1) break with size * 2; } if break as twice {
            const wrong: string = twice;
            return twice.toFixed() + wrong;
          } else {
            return "none";
          }
        }
        console.log(first([1, 2]) + first([]));`,
    },
    ["typescript"],
  );
  const { stdout } = run(["node", "node_modules/typescript/bin/tsc"]);
  expect(stdout.match(/^\S+(?=,\d+\): error)/gm)).toEqual(["a.ts(4"]);
  expect(node(["a.js"]).stdout).toBe("44none\n");
});

describe("a mistake in a clause", () => {
  test("stops Node", () => {
    assertExplained(projectOf({ "search.mjs": MISTAKE }).run(["node", "search.mjs"]));
  });

  test("is reported once and fails the run, though the tool swallows it and hides its workers", () => {
    const { run } = projectOf({
      "search.js": MISTAKE,
      "tool.js": `require("fs").readFileSync("search.js");
        if (!process.argv[2]) require("child_process").spawnSync(process.execPath, ["tool.js", "worker"], { stdio: "ignore" });`,
    });
    const result = run(["node", "tool.js"]);
    assertExplained(result);
    expect(result.stderr.match(/No clause lists/g)).toHaveLength(1);
  });

  test("a missing Babel is reported in the same way", () => {
    const { at, run } = projectOf({ "a.js": saying("none") });
    fs.unlinkSync(at("node_modules/@babel/core"));
    const { status, stderr } = run(["node", "-e", 'try { fs.readFileSync("a.js"); } catch {}']);
    expect(stderr).toMatch(/a\.js: .*@babel\/core/);
    expect(status).toBe(1);
  });

  test("does not fail a watcher's run once it is mended", () => {
    const watch = `fs.readFileSync("search.js"); fs.writeFileSync("search.js", process.argv[1])`;
    const { status, stderr } = projectOf({ "search.js": MISTAKE }).run([
      "node",
      "-e",
      watch,
      SEARCH_JS,
    ]);
    expect(stderr).toContain("No clause lists");
    expect(status).toBe(0);
  });
});

describe("lowered text never replaces the source", () => {
  const SOURCE = "for (const x of []) {} empty { f( x1 ) }\n";
  const PRETTIER = ["node", "node_modules/prettier/bin/prettier.cjs"];
  const PRINT = `node -p 'fs.readFileSync("a.js", "utf8")'`;

  test("a formatter is refused, with the manual's message, and formats the other files", () => {
    const { at, read, run } = projectOf({ "a.js": SOURCE, "b.js": "f( 1 )" }, ["prettier"]);
    const { status, stderr } = run([...PRETTIER, "--write", "a.js", "b.js"]);
    expect(status).not.toBe(0);
    const message = documented("refusal", "docs/run.md").refusal.trim().replaceAll("\n", " ");
    expect(stderr).toContain(message.replace("/app/a.js", at("a.js")));
    expect([read("a.js"), read("b.js")]).toEqual([SOURCE, "f(1);\n"]);
  });

  test("text that keeps its clauses goes through, but not lowered text with a new clause added", () => {
    const { read, run } = projectOf({ "a.js": SOURCE });
    const edit = `const [added, edited] = process.argv.slice(1);
      try { fs.writeFileSync("a.js", fs.readFileSync("a.js") + added); } catch (error) { console.log(error.code); }
      fs.writeFileSync("a.js", edited);`;
    const { output } = run(["node", "-e", edit, saying("added"), saying("edited")]);
    expect([output, read("a.js")]).toEqual(["ERR_LOOP_CLAUSES_WRITE\n", saying("edited")]);
  });

  onUnix.each([
    ["deleted", "rm a.js", SOURCE],
    ["half-typed", "echo 'for (' > a.js", "for (\n"],
  ])("one process reads, and another writes once the file is %s", (_, change, left) => {
    const { read, run } = projectOf({ "a.js": SOURCE });
    const write = `node -e 'fs.copyFileSync("lowered.txt", "a.js")'`;
    const { status, stderr } = run(["sh", "-c", `${PRINT} > lowered.txt; ${change}; ${write}`]);
    expect(stderr).toContain("Refused to write");
    expect([status, read("a.js")]).toEqual([1, left]);
  });

  onUnix.each([
    ["formatted", `${PRETTIER.join(" ")} a.js`],
    ["from an inner run", `node ${CLI} run ${PRINT}`],
  ])("what a shell writes is undone, and kept: %s", (_, command) => {
    const { read, run } = projectOf({ "a.js": SOURCE }, ["prettier"]);
    const { status, stderr } = run(["sh", "-c", `${command} > new.txt && cp new.txt a.js`]);
    expect([status, read("a.js")]).toEqual([1, SOURCE]);
    const [, kept] = /What was written is in (.*?a\.js)\./.exec(stderr);
    expect(fs.readFileSync(kept, "utf8")).toBe(read("new.txt"));
  });

  test.each([
    ["written anew", 'fs.mkdirSync("src"); fs.writeFileSync("src/a.js", texts[0]);'],
    [
      "swapped for another",
      'fs.mkdirSync("new/in", { recursive: true }); names.forEach((name, n) => fs.writeFileSync("new/" + name, texts[n])); fs.renameSync("new", "src");',
    ],
  ])("a folder that is removed and %s", (_, write) => {
    const { read, run } = projectOf({ "src/a.js": SOURCE, "src/in/b.js": SOURCE });
    const remove = `const names = ["a.js", "in/b.js"], texts = names.map((name) => fs.readFileSync("src/" + name));
      fs.rmSync("src", { recursive: true });`;
    const { status } = run(["node", "-e", remove + write]);
    expect([status, read("src/a.js"), read("src/in/b.js")]).toEqual([1, SOURCE, SOURCE]);
  });

  onUnix("other text with generated names stays, and the source is kept", () => {
    const { read, run } = projectOf({ "a.js": SOURCE });
    const { status, stderr } = run(["sh", "-c", `${PRINT} | sed s/x1/x2/ > b && mv b a.js`]);
    expect([status, read("a.js")]).toEqual([0, expect.stringContaining("x2")]);
    const [, kept] = /its earlier text is in (.*?a\.js)\./.exec(stderr);
    expect(fs.readFileSync(kept, "utf8")).toBe(SOURCE);
  });

  onUnix("lowered text without generated names could be an edit, so both texts are kept", () => {
    const source = "for (const x of a) {} else { f(); }\n";
    const { read, run } = projectOf({ "a.js": source });
    const { status, stderr } = run(["sh", "-c", `${PRINT} > b && mv b a.js`]);
    expect([status, read("a.js")]).toEqual([0, expect.not.stringContaining("else")]);
    const [, kept] = /its earlier text is in (.*?a\.js)\./.exec(stderr);
    expect(fs.readFileSync(kept, "utf8")).toBe(source);
  });

  onUnix(
    "the user's own edits stay, with no message, and a tool may then write to the file",
    () => {
      const edited = {
        "without-clause.js": "for (const x of a) {}\n",
        "with-our-name.js": "for (const _empty of []) {} empty { f(); }\n",
      };
      const { read, run } = projectOf({
        "ejected.js": SOURCE,
        "without-clause.js": "for (const x of a) {} else { f(); }\n",
        "with-our-name.js": SOURCE,
        ...Object.fromEntries(Object.entries(edited).map(([name, text]) => [`new/${name}`, text])),
      });
      const steps = [
        `node -e 'for (const name of process.argv.slice(1)) fs.readFileSync(name)' *.js`,
        `node ${CLI} eject --write ejected.js > log 2>&1`,
        "cp new/* .",
        `node -e 'fs.copyFileSync("new/without-clause.js", "without-clause.js")'`,
      ];
      expect(run(["sh", "-c", steps.join(" && ")])).toMatchObject({ status: 0, output: "" });
      expect(read("ejected.js")).toContain("let empty = true");
      for (const [name, text] of Object.entries(edited)) expect(read(name)).toBe(text);
    },
  );
});

describe("our own tools see the real text", () => {
  test("the Prettier plugin", () => {
    const { read, run } = projectOf(
      {
        "a.js": "for (const x of []) {} empty { f( 1 ) }",
        ".prettierrc": { plugins: ["babel-plugin-loop-clauses/prettier"] },
      },
      ["prettier"],
    );
    expect(run(["node", "node_modules/prettier/bin/prettier.cjs", "--write", "a.js"]).status).toBe(
      0,
    );
    expect(read("a.js")).toBe("for (const x of []) {\n} empty {\n  f(1);\n}\n");
  });

  test("the ESLint plugin", () => {
    const { read, run } = projectOf(
      {
        "a.js": "for (const x of []) {} empty { f('a') }",
        "eslint.config.cjs": `module.exports = [require("babel-plugin-loop-clauses/eslint").configs.recommended, { rules: { quotes: "error" } }];`,
      },
      ["eslint"],
    );
    expect(run(["node", "node_modules/eslint/bin/eslint.js", "--fix", "a.js"])).toMatchObject({
      status: 0,
    });
    expect(read("a.js")).toBe('for (const x of []) {} empty { f("a") }');
  });

  test("register, whose map has the real columns", () => {
    const { run } = projectOf({ "app.mjs": mainJs("./search.mjs"), "search.mjs": SEARCH_JS });
    assertMapped(
      run([
        "node",
        "--enable-source-maps",
        "--import",
        "babel-plugin-loop-clauses/register",
        "app.mjs",
      ]),
    );
  });
});
