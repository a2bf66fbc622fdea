const fs = require("node:fs");
const { version } = require("../../package.json");
const { createProject } = require("../support/packed");

function projectOf(files, tools = ["@babel/core"]) {
  const project = createProject(files, tools);
  const bin = project.bin("babel-plugin-loop-clauses", "loop-clauses");
  return { ...project, run: (...args) => bin(args) };
}

const BEFORE = `export function find<T>(rows: T[]) {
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

const AFTER = `export function find<T>(rows: T[]) {
  const   untouched = 'text'
  _done: {
    let _empty = true;
    let _value;
    _found: {
      // @ts-expect-error: about the head
      for (const row of rows.nope) {
        _empty = false;
        if (ok(row)) {
          _value = <b>{row}</b>;
          // the first
          break _found;
        }
      }
      if (_empty) {
        none();
      }
      break _done;
    }
    {
      // when there is one
      const match = _value;
      return \`\${match}
\`;
    }
  }
}
`;

describe("eject", () => {
  test("prints plain, readable code, and changes nothing", () => {
    const { run, read } = projectOf({ "a.tsx": BEFORE });
    expect(run("eject", "a.tsx")).toMatchObject({ status: 0, stdout: AFTER, stderr: "" });
    expect(read("a.tsx")).toBe(BEFORE);
  });

  test.each([
    ["a BOM and CRLF", (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
    ["tabs", (text) => text.replace(/^( {2})+/gm, (indent) => "\t".repeat(indent.length / 2))],
    ["a hashbang and no last newline", (text) => `#!/usr/bin/env node\n${text.trimEnd()}`],
  ])("keeps %s", (_, save) => {
    const { run, read } = projectOf({ "a.tsx": save(BEFORE) });
    run("eject", "--write", "a.tsx");
    expect(read("a.tsx")).toBe(save(AFTER));
  });

  test("writes a folder, keeps modes, and says what it changed", () => {
    const { run, read, at } = projectOf({
      "src/deep/a.tsx": BEFORE,
      "src/plain.js": "f( )",
      "src/notes.md": "for",
      "src/node_modules/b.tsx": BEFORE,
    });
    fs.chmodSync(at("src/deep/a.tsx"), 0o751);
    expect(run("eject", "src").stdout).toBe(`// ==> "src/deep/a.tsx" <==\n${AFTER}`);
    expect(run("eject", "--write", "src", "src/deep").stdout).toBe(
      "Ejected src/deep/a.tsx\nChanged 1 of 2 files.\n",
    );
    expect(["src/deep/a.tsx", "src/plain.js", "src/node_modules/b.tsx"].map(read)).toEqual([
      AFTER,
      "f( )",
      BEFORE,
    ]);
    expect(fs.statSync(at("src/deep/a.tsx")).mode & 0o777).toBe(0o751);
    expect(fs.readdirSync(at("src/deep"))).toEqual(["a.tsx"]);
  });

  test("changes nothing unless every file compiles", () => {
    const { run, read } = projectOf({
      "src/a.tsx": BEFORE,
      "src/b.js": "for (;;) {\n} nobreak {}",
      "src/c.js": "let = ;",
    });
    const { status, stdout, stderr } = run("eject", "--write", "src");
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(
      /^src\/b.js:2:3: `nobreak` is not.*\nsrc\/c.js:1:\d: .*\n.*Nothing was changed/,
    );
    expect(read("src/a.tsx")).toBe(BEFORE);
  });

  test("changes nothing if a file cannot be written", () => {
    // No temporary file fits beside a name this long.
    const long = `${"z".repeat(250)}.tsx`;
    const { run, read, at } = projectOf({ "src/a.tsx": BEFORE, [`src/${long}`]: BEFORE });
    expect(run("eject", "--write", "src")).toMatchObject({ status: 1, stdout: "" });
    expect(read("src/a.tsx")).toBe(BEFORE);
    expect(fs.readdirSync(at("src"))).toEqual(["a.tsx", long]);
  });

  test.each([
    ["Latin-1", (text) => Buffer.from(text, "latin1")],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ])("never garbles %s", (_, encode) => {
    const [plain, extended] = [encode('for (;;) "café";'), encode('for (;;) {} else { "café"; }')];
    const { run, at } = projectOf({ "plain.js": plain, "extended.js": extended });
    expect(run("eject", "plain.js").bytes.equals(plain)).toBe(true);
    expect(run("eject", "--write", ".")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^extended.js: This file is not UTF-8.*\n.*1 file did/),
    });
    expect(fs.readFileSync(at("extended.js")).equals(extended)).toBe(true);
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
  [["eject", "gone.js"], 'There is no file or folder "gone.js".'],
  [["eject", "package.json"], "is not JavaScript or TypeScript"],
  [["tsc"], "npm install --save-dev typescript"],
])("%j is explained", (args, message) => {
  const { status, stderr } = projectOf({}).run(...args);
  expect(status).toBe(1);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^ +at /m);
});

test("a missing peer is named", () => {
  const { run, node } = projectOf({ "a.js": "" }, []);
  expect(run("eject", "a.js").stderr).toContain("npm install --save-dev @babel/core");
  expect(node(["-e", 'require("babel-plugin-loop-clauses/prettier")']).stderr).toContain(
    "npm install --save-dev prettier",
  );
});
