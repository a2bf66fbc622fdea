const fs = require("node:fs");
const { version } = require("../../../package.json");
const { documented } = require("../../support/docs");
const { createProject, spawn, succeed } = require("../../support/packed");

function projectOf(files, tools = ["@babel/core"]) {
  const project = createProject(files, tools);
  const bin = project.bin("babel-plugin-loop-clauses", "loop-clauses");
  return { ...project, run: (...args) => bin(args) };
}

const COMMAND = "node_modules/babel-plugin-loop-clauses/lib/commands/index.js";
const LOOP = 'for (const x of []) {} empty { console.log("none"); }\n';

const BEFORE = `export function find(rows) {
  const   untouched = 'text'
  // @ts-expect-error: about the head
  for (const row of rows.nope)
    if (ok(row)) break found with <b>{row}</b>; // the first
  // when there is one
  if break found as match {
    return \`\${match}
\`
  } empty {
    none();
  }
}
`;

const AFTER = `export function find(rows) {
  const   untouched = 'text'
  let found = false;
  let empty = true;
  let match;
  // @ts-expect-error: about the head
  for (const row of rows.nope) {
    empty = false;
    if (ok(row)) {
      match = <b>{row}</b>;
      found = true;
      // the first
      break;
    }
  }
  if (found) {
    // when there is one
    return \`\${match}
\`;
  } else if (empty) {
    none();
  }
}
`;

describe("eject", () => {
  test("prints plain, readable code, and changes nothing", () => {
    const { run, read } = projectOf({ "a.jsx": BEFORE });
    expect(run("eject", "a.jsx")).toMatchObject({ status: 0, stdout: AFTER, stderr: "" });
    expect(read("a.jsx")).toBe(BEFORE);
  });

  test.each([
    ["a BOM and CRLF", (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
    ["tabs", (text) => text.replace(/^( {2})+/gm, (indent) => "\t".repeat(indent.length / 2))],
    ["a hashbang and no last newline", (text) => `#!/usr/bin/env node\n${text.trimEnd()}`],
  ])("keeps %s", (_, save) => {
    const { run, read } = projectOf({ "a.jsx": save(BEFORE) });
    run("eject", "--write", "a.jsx");
    expect(read("a.jsx")).toBe(save(AFTER));
  });

  test("writes a folder, keeps modes, and says what it changed", () => {
    const { run, read, at } = projectOf({
      "src/deep/a.jsx": BEFORE,
      "src/plain.js": "f( )",
      "src/notes.md": "for",
      "src/node_modules/b.jsx": BEFORE,
    });
    fs.chmodSync(at("src/deep/a.jsx"), 0o751);
    expect(run("eject", "src").stdout).toBe(`// ==> "src/deep/a.jsx" <==\n${AFTER}`);
    expect(run("eject", "--write", "src", "src/deep").stdout).toBe(
      "Ejected src/deep/a.jsx\nChanged 1 of 2 files.\n",
    );
    expect(["src/deep/a.jsx", "src/plain.js", "src/node_modules/b.jsx"].map(read)).toEqual([
      AFTER,
      "f( )",
      BEFORE,
    ]);
    expect(fs.statSync(at("src/deep/a.jsx")).mode & 0o777).toBe(0o751);
    expect(fs.readdirSync(at("src/deep"))).toEqual(["a.jsx"]);
  });

  test("changes nothing unless every file compiles", () => {
    const { run, read } = projectOf({
      "src/a.jsx": BEFORE,
      "src/b.js": "for (;;) {\n} nobreak {}",
      "src/c.js": "let = ;\nfor (;;) {} else {}",
    });
    const { status, stdout, stderr } = run("eject", "--write", "src");
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(
      /^src\/b.js:2:3: `nobreak` is not.*\nsrc\/c.js:1:\d: .*\n.*Nothing was changed/,
    );
    expect(read("src/a.jsx")).toBe(BEFORE);
    expect(run("eject", "src").stderr).toMatch(/: 2 files did not compile\.\n$/);
  });

  test("keeps a file's owner and hard links", () => {
    const { run, read, at } = projectOf({ "a.jsx": BEFORE });
    fs.linkSync(at("a.jsx"), at("link"));
    if (process.getuid() === 0) fs.chownSync(at("a.jsx"), 1234, 5678);
    const { uid, gid, ino } = fs.statSync(at("a.jsx"));
    run("eject", "--write", "a.jsx");
    expect(read("link")).toBe(AFTER);
    expect(fs.statSync(at("a.jsx"))).toMatchObject({ uid, gid, ino, nlink: 2 });
  });

  test.each([
    [["--write"], "src/b.js"],
    [["--out-dir", "old"], "old/b.js"],
    [["--out-dir", "new/deep"], "new/deep/b.js"],
  ])("%j changes nothing if a file cannot be written in full", (flags, failing) => {
    const files = { "src/a.js": LOOP, "src/b.js": LOOP.padEnd(1024, "/"), "old/a.js": "earlier" };
    const { at, read } = projectOf(files);
    const listing = () => [".", "src", "old"].map((folder) => fs.readdirSync(at(folder)));
    const before = listing();
    // No file may grow beyond 1,024 bytes.
    const limited = ["-c", 'ulimit -f 1; exec "$@"', "bash", process.execPath, at(COMMAND)];
    expect(spawn("bash", [...limited, "eject", ...flags, "src"], { cwd: at() })).toMatchObject({
      status: 1,
      stdout: "",
      stderr: `loop-clauses: Could not write ${failing}: EFBIG: file too large, write\nNothing was changed.\n`,
    });
    expect(Object.keys(files).map(read)).toEqual(Object.values(files));
    expect(listing()).toEqual(before);
  });

  test("checks TypeScript if it can, and else warns on standard error", () => {
    const files = {
      "a.ts":
        "export function f(xs: number[]) {\n  for (const x of xs) if (x) break;\n  if break { return x; }\n  return 0;\n}\n",
    };
    expect(projectOf(files).run("eject", "--write", "a.ts")).toMatchObject({
      status: 0,
      stdout: "Ejected a.ts\nChanged 1 of 1 file.\n",
      stderr: expect.stringMatching(/^a.ts: The result was not type-checked/),
    });
    const tsconfig = { compilerOptions: { strict: true, lib: ["es5"], types: [] } };
    const { run } = projectOf({ ...files, "tsconfig.json": tsconfig }, [
      "@babel/core",
      "typescript",
    ]);
    expect(run("eject", "a.ts")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("= { x };"),
      stderr: "",
    });
  });

  test("finds components and pages", () => {
    const page = (code) => `<script>\n${code}\n</script>\n<p>for (;;) {} else {}</p>\n`;
    const names = ["A.vue", "B.svelte", "c.html"];
    const { run, read } = projectOf(
      Object.fromEntries(names.map((name) => [name, page("while (a) {} else { f(); }")])),
    );
    expect(run("eject", "--check", ".").stdout).toBe(`${names.join("\n")}\n`);
    expect(run("eject", "--write", ".").status).toBe(0);
    for (const name of names) expect(read(name)).toBe(page("while (a) {}\nf();"));
  });

  test("names each file that cannot be read up to its clause", () => {
    const { run } = projectOf({
      "a.js": `const s = "abc;\n${LOOP}`,
      "b.js": `f();\n<<<<<<< ours\n'\n=======\n${LOOP}>>>>>>> theirs\n`,
      "c.js": Buffer.from(`f("\x1b$B\x30\x22\x1b(B");\n${LOOP}`, "latin1"),
    });
    expect(run("eject", "--write", ".")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^a.js:1:11: .*\nb.js:2:\d+: .*\nc.js:1:\d+: .*\n.*Nothing was/,
      ),
    });
  });

  test("finds a script that has no extension", () => {
    const script = `#!/usr/bin/env node\n${LOOP}`;
    const { run, at, node } = projectOf({ "bin/tool": script, "bin/notes": LOOP });
    expect(run("eject", "--write", "bin").stdout).toBe("Ejected bin/tool\nChanged 1 of 1 file.\n");
    expect(node([at("bin/tool")]).stdout).toBe("none\n");
  });

  test.each([
    ["Shift JIS that ends a string in a backslash", '"\x95\x5c"'],
    ["Shift JIS with a backtick in a template", "`\x83\x60`"],
    ["Shift JIS after a one-byte kana", '"\xb1\x95\x5c"'],
    ["Shift JIS with a wide space", '\x81\x40"\x95\x5c"'],
    ["Big5", '"\xb3\x5c"'],
    ["Windows-1252 before a real backtick", "`caf\xe9`"],
  ])("keeps the bytes of %s", (_, literal) => {
    const save = (code) => Buffer.from(`g(${literal});\n${code}`, "latin1");
    const plain = save("for (;;) { if (a) b; else c; }");
    const { run, at } = projectOf({ "a.js": save("while (a) {} else { f(); }"), "b.js": plain });
    expect(run("eject", "--write", ".")).toMatchObject({ status: 0, stderr: "" });
    expect(fs.readFileSync(at("a.js"))).toEqual(save("while (a) {}\nf();"));
    expect(fs.readFileSync(at("b.js"))).toEqual(plain);
  });

  test.each([
    ["UTF-16 with no BOM", Buffer.from(LOOP, "utf16le"), "1:2"],
    [
      "a break that is a name in another code page",
      Buffer.from("while (a) {\n\xa1\xa1break;\n} else { f(); }", "latin1"),
      "2:1",
    ],
  ])("stops at %s", (_, bytes, position) => {
    const { run, at } = projectOf({ "a.js": bytes });
    expect(run("eject", "--write", ".")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(`^a.js:${position}: .* Save it as UTF-8.`),
    });
    expect(fs.readFileSync(at("a.js"))).toEqual(bytes);
  });

  test.each([
    ["Windows-1252", (text) => Buffer.from(text.replace("€", "\x80"), "latin1")],
    ["UTF-16LE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ])("writes %s back as it came", (_, encode) => {
    const { run, at } = projectOf({
      "plain.js": encode('for (;;) "café";'),
      "LOUD.JS": encode('while (café) {} else { f("5 €"); }'),
    });
    expect(run("eject", "--write", ".").stdout).toBe("Ejected LOUD.JS\nChanged 1 of 2 files.\n");
    expect(fs.readFileSync(at("plain.js"))).toEqual(encode('for (;;) "café";'));
    expect(fs.readFileSync(at("LOUD.JS"))).toEqual(encode('while (café) {}\nf("5 €");'));
  });

  test.each([
    ["a.mjs", 'import a from "./a.json" assert { type: "json" };'],
    ["a.cjs", "if (new.target) return;"],
    ["a.ts", "export @a class A { constructor(@b c: string) {} }"],
    ["a.js", "const [a] = useState<?string>(null);"],
    ["b.js", "a |> f(%);"],
  ])("reads %s with %s", (name, code) => {
    const { run } = projectOf({ [name]: `${code}\nwhile (a) {} else { f(); }\n` });
    expect(run("eject", name).stdout).toBe(`${code}\nwhile (a) {}\nf();\n`);
  });

  test("takes more syntax from the project's Babel config", () => {
    const files = { "a.js": "f(?);\nwhile (a) {} else { f(); }\n" };
    const config = {
      "babel.config.json": {
        parserOpts: { plugins: [["partialApplication", { version: "2018-07" }]] },
      },
    };
    expect(projectOf(files).run("eject", "a.js").status).toBe(1);
    expect(projectOf({ ...files, ...config }).run("eject", "a.js").stdout).toBe(
      "f(?);\nwhile (a) {}\nf();\n",
    );
  });

  test("passes over a plain file that it cannot read", () => {
    const { run } = projectOf({ "a.jsx": BEFORE, "b.js": "for (;;) { if (a) b; else c ¤ d }" });
    expect(run("eject", "--write", ".")).toMatchObject({
      status: 0,
      stdout: "Ejected a.jsx\nChanged 1 of 2 files.\n",
    });
  });

  test("names never capture the user's, and lines end as the file's do", () => {
    const code = (loop) => `function f(found, ports) {\n${loop}\n  g(broke)\n}\n`;
    const { run } = projectOf({
      "a.js": code(
        "  for (const port of ports) {\n    if (port) break found\n    g()\n  } if break found {\n    g(port, found)\n  }",
      ),
    });
    expect(run("eject", "a.js").stdout).toBe(
      code(
        "  let isFound = false\n  let lastPort\n  for (const port of ports) {\n    if (port) {\n      isFound = true\n      lastPort = port\n      break\n    }\n    g()\n  }\n  if (isFound) {\n    g(lastPort, found)\n  }",
      ),
    );
  });

  test("--labels writes labelled blocks", () => {
    const { run } = projectOf({ "a.js": "while (a) {\n  if (b) break;\n} else {\n  f();\n}\n" });
    expect(run("eject", "--labels", "a.js").stdout).toBe(
      "done: {\n  while (a) {\n    if (b) break done;\n  }\n  f();\n}\n",
    );
  });

  test("reads both kinds of decorator", () => {
    const loop = "for (;;) {} else {}";
    const { run } = projectOf({
      "a.ts": `class A { f(@a b) { ${loop} } }`,
      "b.ts": `export @a class B { accessor b; f() { ${loop} } }`,
    });
    expect(run("eject", "--write", "a.ts", "b.ts").stdout).toContain("Changed 2 of 2");
  });
});

describe("eject --out-dir", () => {
  test("writes a plain copy of everything, again and again, and leaves the source alone", () => {
    const image = Buffer.from([0xff, 0xfe, 0, 0x80]);
    const { run, at, read, node } = projectOf({
      "src/deep/a.js": LOOP,
      "src/.image": image,
      "src/node_modules/b.js": "",
      "shared/c.js": LOOP,
      "other/d.md": "text",
    });
    fs.chmodSync(at("src/deep/a.js"), 0o755);
    fs.symlinkSync("../shared", at("src/linked"));
    for (const flags of [["--out-dir", "dist"], ["--out-dir=dist"]]) {
      expect(run("eject", ...flags, "src", "other/d.md")).toMatchObject({
        status: 0,
        output: "Copied 4 files to dist, and ejected 2.\n",
      });
    }
    expect(fs.readdirSync(at("dist"))).toEqual([".image", "d.md", "deep", "linked"]);
    expect(node(["-r", "./dist/linked/c.js", "dist/deep/a.js"]).stdout).toBe("none\nnone\n");
    expect(fs.readFileSync(at("dist/.image"))).toEqual(image);
    expect(fs.statSync(at("dist/deep/a.js")).mode & 0o777).toBe(0o755);
    expect(["src/deep/a.js", "shared/c.js"].map(read)).toEqual([LOOP, LOOP]);
  });

  test("refuses a folder that would overwrite the input, by any name", () => {
    const { run, at, read } = projectOf({ "src/a.js": LOOP, "src/lib/b.js": "" });
    fs.symlinkSync("src", at("link"));
    for (const args of ["src src", "link src", "src/lib src", "src src/a.js", "src ."]) {
      expect(run("eject", "--out-dir", ...args.split(" "))).toMatchObject({
        status: 1,
        stderr: expect.stringContaining("would overwrite the input"),
      });
    }
    expect(read("src/a.js")).toBe(LOOP);
    expect(run("eject", "--out-dir", "src/new", "src").status).toBe(0);
  });

  test.each([
    ["a.js", LOOP],
    ["a.js", "for (;;) {} nobreak {}"],
    ["a.js", Buffer.from(`\uFEFF${LOOP}`, "utf16le")],
    ["a.html", `<script type="text/x-later">${LOOP}</script>`],
  ])("with its arguments swapped, does not replace %s, which has clauses", (name, code) => {
    const files = { [`src/${name}`]: code, [`dist/${name}`]: "", "dist/0.js": "" };
    const { run, at } = projectOf(files);
    expect(run("eject", "--out-dir", "src", "dist")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`would overwrite src/${name}, which has clauses`),
    });
    expect(fs.readdirSync(at("src"))).toEqual([name]);
    expect(fs.readFileSync(at("src", name))).toEqual(Buffer.from(code));
  });

  test("with its arguments swapped, keeps plain source when the clauses are in a newer file", () => {
    const files = { "src/new.js": LOOP, "src/a.js": "later();", "dist/a.js": "earlier();" };
    const { run, read } = projectOf(files);
    expect(run("eject", "--out-dir", "src", "dist")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("would overwrite src/a.js. That looks like source"),
    });
    expect(read("src/a.js")).toBe("later();");
  });

  test("keeps the modes of folders, and passes over a link that leads nowhere", () => {
    const modes = { ".": 0o750, keys: 0o700, "keys/shared": 0o775 };
    const { run, at } = projectOf({ "src/a.js": LOOP, "src/keys/shared/k": "" });
    for (const [name, mode] of Object.entries(modes)) fs.chmodSync(at("src", name), mode);
    fs.symlinkSync("nowhere", at("src/.#a.js"));
    expect(run("eject", "--out-dir", "dist", "src")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("src/.#a.js is not copied"),
    });
    expect(fs.readdirSync(at("dist"))).toEqual(["a.js", "keys"]);
    for (const [name, mode] of Object.entries(modes))
      expect(fs.statSync(at("dist", name)).mode & 0o777).toBe(mode);
  });

  test("the manual's script makes a fresh copy of the whole package", () => {
    const { scripts } = JSON.parse(documented("plain-copy.json")["plain-copy.json"]);
    const { at } = projectOf({ "a.js": LOOP, ".plain/stale.js": "" });
    const script = scripts.plain.replace("loop-clauses", `node ${COMMAND}`);
    succeed(script, [], { cwd: at(), shell: true });
    expect(fs.readdirSync(at(".plain"))).toEqual(["a.js", "package.json"]);
  });

  test("does not write through links to the source", () => {
    const { run, at, read } = projectOf({ "src/a.js": LOOP, "src/b.js": LOOP, "dist/kept": "" });
    fs.linkSync(at("src/a.js"), at("dist/a.js"));
    fs.symlinkSync("../src/b.js", at("dist/b.js"));
    expect(run("eject", "--out-dir", "dist", "src").status).toBe(0);
    expect(["src/a.js", "src/b.js", "dist/kept"].map(read)).toEqual([LOOP, LOOP, ""]);
    expect(run("eject", "--check", "dist/a.js", "dist/b.js").status).toBe(0);
  });

  test.each([
    ["two files of one name", { "b/a.js": "" }, "a/a.js and b/a.js would both be copied"],
    ["a mistake", { "b/b.js": "for (;;) {} nobreak {}" }, "b/b.js:1:13: "],
  ])("writes nothing for %s", (_, files, message) => {
    const { run, at } = projectOf({ "a/a.js": LOOP, ...files });
    expect(run("eject", "--out-dir", "dist", "a", "b")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
    expect(fs.existsSync(at("dist"))).toBe(false);
  });
});

test("eject --check lists the files that have clauses, right or wrong", () => {
  const { run, read } = projectOf({ "a.js": LOOP, "b.js": "for (;;) {} nobreak {}", "c.js": "" });
  expect(run("eject", "--check", ".")).toMatchObject({
    status: 1,
    stdout: "a.js\nb.js\n",
    stderr: expect.stringMatching(/^b.js:1:13: /),
  });
  expect(read("a.js")).toBe(LOOP);
  expect(run("eject", "--check", "c.js")).toMatchObject({ status: 0, output: "" });
});

test("a script that is not read as code fails the check, and stops an eject", () => {
  const page = `<p>\n<script type="text/x-later">${LOOP}</script>`;
  const { run, read } = projectOf({ "a.html": page, "b.js": LOOP });
  const stderr = expect.stringMatching(
    /^a.html:2:1: This <script type="text.x-later"> has clauses/,
  );
  expect(run("eject", "--check", "a.html")).toMatchObject({ status: 1, stderr });
  expect(run("eject", "--write", ".")).toMatchObject({ status: 1, stderr });
  expect(read("b.js")).toBe(LOOP);
});

test("a file over 20 MB is refused by name, also with a small heap, unless it is plain", () => {
  const data = "f([1, 2, 3]);\n".repeat(1_600_000);
  const { node, at } = projectOf({
    "package.json": { name: "big" },
    "big.js": data + LOOP,
    "plain.js": data,
  });
  const run = (...args) => node(["--max-old-space-size=256", at(COMMAND), ...args]);
  for (const args of [["eject", "--write", "."], ["doctor"]]) {
    expect(run(...args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^loop-clauses: \S*big\.js .* larger than 20 MB/),
    });
  }
  expect(run("eject", "--check", "plain.js")).toMatchObject({ status: 0, output: "" });
  for (const name of ["big.js", "plain.js"]) fs.rmSync(at(name));
});

describe("doctor", () => {
  test("says what to do, and runs no script or config", () => {
    const trace = 'require("fs").writeFileSync("ran", "");';
    const { run, at } = projectOf({
      "package.json": {
        name: "tiny",
        scripts: {
          prepare: "node trace.js",
          types: "loop-clauses tsc",
          lint: "eslint && biome lint",
        },
      },
      "trace.js": trace,
      "eslint.config.js": trace,
      "index.js": LOOP,
    });
    const { status, stdout } = run("doctor");
    expect(status).toBe(1);
    expect(stdout.match(/^\w.*/gm)).toEqual([
      "ok     tsc is set up.",
      expect.stringMatching(/^note {3}doctor does not know these commands/),
      "to do  ESLint is not set up (npm run lint). Write:",
      "to do  Biome needs a plain copy (npm run lint). Write:",
      "to do  npm pack would ship these files of tiny with clauses, which its users cannot run:",
      expect.stringMatching(/^3 to do\./),
      expect.stringMatching(/^Run doctor again/),
    ]);
    expect(stdout).toContain(" index.js\n");
    expect(stdout).toContain("See node_modules/babel-plugin-loop-clauses/docs/linting.md#eslint");
    expect(fs.existsSync(at("ran"))).toBe(false);
  });

  test("passes a command that it does not know, but does not call it fine", () => {
    const { status, stdout } = projectOf({ "package.json": { scripts: { a: "frob" } } }).run(
      "doctor",
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/loop-clauses run[^]*frob/);
    expect(stdout).not.toMatch(/Nothing to do/);
  });

  test("has nothing to add to the manual's library, whose package runs without us", () => {
    const manifest = JSON.parse(documented("library.json")["library.json"]);
    const { run, at, node } = projectOf({
      "package.json": { name: "tiny", version: "1.0.0", ...manifest },
      "src/index.js": LOOP,
    });
    fs.mkdirSync(at("node_modules/.bin"));
    fs.symlinkSync(at(COMMAND), at("node_modules/.bin/loop-clauses"));
    fs.chmodSync(at(COMMAND), 0o755);
    succeed("npm", ["pack"], { cwd: at() });
    expect(run("doctor").status).toBe(0);
    succeed("tar", ["-xzf", "tiny-1.0.0.tgz"], { cwd: at() });
    expect(node(["-e", 'require("./package/")']).stdout).toBe("none\n");
  });
});

test("--help and --version", () => {
  const { run } = projectOf({}, []);
  expect(run("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  for (const args of [["--help"], ["eject", "-h"]]) {
    expect(run(...args)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("eject [--write]"),
    });
  }
});

test.each([
  [[], "Name a command."],
  [["lint"], 'There is no command "lint".'],
  [["eject"], "Name the files or folders"],
  [["eject", "--wirte", "."], "eject has no option --wirte."],
  [["eject", "--out-dir", "--labels", "."], "--out-dir takes one folder"],
  [["eject", "--check", "--write", "."], "--write and --check do not go together."],
  [["eject", "--pack"], "--pack takes npm or pnpm"],
  [["eject", "--pack", "npm", "src"], "--pack takes no paths."],
  [["eject", "gone.js"], 'There is no file or folder "gone.js".'],
  [["eject", "package.json"], "is not JavaScript or TypeScript"],
  [["doctor", "src"], "doctor takes no arguments."],
  [["tsc"], "npm install --save-dev typescript"],
])("%j is explained", (args, message) => {
  const { status, stderr } = projectOf({}).run(...args);
  expect(status).toBe(1);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^ +at /m);
});

test("a missing peer is named", () => {
  const { run, node } = projectOf({ "a.js": "for (;;) {} else {}" }, []);
  expect(run("eject", "a.js").stderr).toContain("npm install --save-dev @babel/core");
  expect(run("doctor")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("npm install --save-dev @babel/core"),
  });
  expect(node(["-e", 'require("babel-plugin-loop-clauses/prettier")']).stderr).toContain(
    "npm install --save-dev prettier",
  );
});
