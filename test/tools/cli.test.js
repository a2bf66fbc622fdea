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
  let found;
  let empty = true;
  // @ts-expect-error: about the head
  for (const row of rows.nope) {
    empty = false;
    if (ok(row)) {
      found = { match: <b>{row}</b> };
      // the first
      break;
    }
  }
  if (found) {
    // when there is one
    const { match } = found;
    return \`\${match}
\`;
  } else if (empty) {
    none();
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
      "src/c.js": "let = ;\nfor (;;) {} else {}",
    });
    const { status, stdout, stderr } = run("eject", "--write", "src");
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(
      /^src\/b.js:2:3: `nobreak` is not.*\nsrc\/c.js:1:\d: .*\n.*Nothing was changed/,
    );
    expect(read("src/a.tsx")).toBe(BEFORE);
    expect(run("eject", "src").stderr).toMatch(/: 2 files did not compile\.\n$/);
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
    const { run } = projectOf({ "a.tsx": BEFORE, "b.js": "for (;;) { if (a) b; else c ¤ d }" });
    expect(run("eject", "--write", ".")).toMatchObject({
      status: 0,
      stdout: "Ejected a.tsx\nChanged 1 of 2 files.\n",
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
  const { run, node } = projectOf({ "a.js": "for (;;) {} else {}" }, []);
  expect(run("eject", "a.js").stderr).toContain("npm install --save-dev @babel/core");
  expect(node(["-e", 'require("babel-plugin-loop-clauses/prettier")']).stderr).toContain(
    "npm install --save-dev prettier",
  );
});
