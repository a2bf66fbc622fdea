const fs = require("node:fs");
const corpus = require("../../support/corpus");
const { documented } = require("../../support/docs");
const { listFixtures } = require("../../support/fixtures");
const { createProject } = require("../../support/packed");
const { gapsIn } = require("../../support/tokens");
const { withoutLayout } = require("../../support/babel");
const { CORRECT } = require("../../support/typed");
const fc = require("fast-check");
const { print } = require("../../random/print");
const { toProgram } = require("../../random/program");
const { shapes } = require("../../random/shapes");

const config = documented(".prettierrc.json");

function formatOnce(files, ...args) {
  const inSrc = Object.fromEntries(
    Object.entries(files).map(([name, text]) => [`src/${name}`, text]),
  );
  const { bin, read } = createProject({ ...config, ...inSrc }, ["@babel/core", "prettier"]);
  expect(bin("prettier", "prettier")(["--write", "src", ...args]).stderr).toBe("");
  return Object.fromEntries(Object.keys(files).map((name) => [name, read(`src/${name}`)]));
}

/** Formats again, to see that nothing more changes. */
function format(files, ...args) {
  const first = formatOnce(files, ...args);
  expect(formatOnce(first, ...args)).toEqual(first);
  return first;
}

/** Without semicolons, Prettier opens some lines with one. */
const dropEmptyStatements = () => ({
  visitor: { EmptyStatement: (path) => void (path.inList && path.remove()) },
});
const meaning = (code) =>
  withoutLayout(code, {
    presets: [{ plugins: [dropEmptyStatements] }],
    sourceType: "unambiguous",
    parserOpts: { allowReturnOutsideFunction: true },
  });

const MESSY = `for(const a of b)as walk{if(a)break found with a+1;if(!a)break   lost;continue   walk with {a}}
if break found,lost as{x,y}{f(x)}
except break{}empty{ g() }
else as rest{}

do{f()}while(a);
else if break{f()}
else if(b)g();else h()

while(a)as turn f()
else g()
try{f()}catch{continue   try}
for(;;)as idle;
for(;;){break with veryLongFunctionName(firstArgument,secondArgument,thirdArgument,fourth)} // why
// and how
if break as /* all */ value{}
`;

const NEAT = `for (const a of b) as walk {
  if (a) break found with a + 1;
  if (!a) break lost;
  continue walk with { a };
} if break found, lost as { x, y } {
  f(x);
} except break {
} empty {
  g();
} else as rest {}

do {
  f();
} while (a) else if break {
  f();
} else if (b) g();
else h();

while (a) as turn f();
else g();
try {
  f();
} catch {
  continue try;
}
for (;;) as idle;
for (;;) {
  break with veryLongFunctionName(
    firstArgument,
    secondArgument,
    thirdArgument,
    fourth,
  );
} // why
// and how
if break as /* all */ value {}
`;

test("every construct is laid out like try and catch", () => {
  const names = ["a.js", "a.jsx", "a.ts", "a.tsx", "a.js.flow"];
  const formatted = format(Object.fromEntries(names.map((name) => [name, MESSY])));
  for (const name of names) expect(formatted[name]).toBe(NEAT);
});

test("types, casts and code in Markdown are kept", () => {
  const cast = "for (;;) break with /** @type {A} */ (a);\nif break as b {}\n";
  const formatted = format({
    "a.ts": CORRECT,
    "a.js": cast,
    "a.md": "```js\nfor(;;){}else{f()}\n```\n",
  });
  expect(formatted["a.ts"]).toContain('} if break as [letter, index]: ["a" | "b", number] {');
  expect(formatted["a.js"]).toBe(cast);
  expect(formatted["a.md"]).toBe("```js\nfor (;;) {} else {\n  f();\n}\n```\n");
});

const fixtures = listFixtures().filter(
  ({ kind, file }) => kind !== "error" && file.endsWith(".js"),
);
const numbered = (texts, extension = "js") =>
  Object.fromEntries(texts.map((text, index) => [`${index}.${extension}`, text]));

test.each([
  [[]],
  [["--no-semi", "--use-tabs", "--print-width", "30"]],
  [["--parser", "typescript"]],
])("fixtures and random programs keep their meaning, with options %j", (args) => {
  const programs = fc
    .sample(shapes, { seed: 7, numRuns: 60 })
    .map((shape) => print(toProgram(shape)));
  const texts = [...programs, ...fixtures.map(({ source }) => source)];
  const formatted = format(numbered(texts), ...args);
  // Where a comment stands decides whether an `else if` is lowered with braces.
  const unquoted = (code) =>
    meaning(code.replace(/\/\/ note|\/\* note \*\//g, "")).replace(/["']/g, "");
  for (const [index, text] of texts.entries())
    expect(unquoted(formatted[`${index}.js`])).toBe(unquoted(text));
});

test("a comment anywhere in the new syntax is kept", () => {
  const source = `for (a of b) as walk { break found with a; break walk; continue walk with a; }
if break found, walk as v { break_(); } except break {} empty {} else as r { f(); }
while (a) f(); else if break { g(); } else g();
do { break; } while (a) if break {}
while (a) as walk2 f(); else;
try {} catch { continue try; }`;
  // Prettier itself is not always stable on comments inside plain statements.
  const isNearOurs = (gap) =>
    /^(?:as|walk|found|with|if|break |except|empty|else|try;|\) as|[,vr])/.test(
      source.slice(gap),
    ) || /\b(?:as|walk|with|break|empty|else|v|r)\s*$/.test(source.slice(0, gap));
  const keepsMeaning = (text) => {
    try {
      return meaning(text) === meaning(source);
    } catch {
      return false;
    }
  };
  const texts = gapsIn(source)
    .filter(isNearOurs)
    .flatMap((gap) =>
      [" /* note */ ", " // note\n", "\n// note\n", "\n/* note */\n"].map(
        (note) => source.slice(0, gap) + note + source.slice(gap),
      ),
    )
    .filter(keepsMeaning);
  expect(texts.length).toBeGreaterThan(100);
  for (const text of Object.values(format(numbered(texts)))) {
    expect(text.match(/note/g)).toHaveLength(1);
    expect(meaning(text)).toBe(meaning(source));
  }
});

test.each([[[]], [["--no-semi"]]])(
  "a comment between clauses stays where it is, with %j",
  (args) => {
    const text = `for (const a of b) {
  f();
}
/* istanbul ignore next */
empty {
  g();
} // eslint-disable-line
if break {
  h();
} /* c8 ignore next */ except break {
  i();
}
// @ts-expect-error
// It has no such type.
else as rest {
  j();
}
do {
  f();
} while (a)
// prettier-ignore
else   { g( ) }
`;
    const expected = args.length > 0 ? text.replaceAll(";", "") : text;
    expect(format({ "a.js": text, "a.ts": text }, ...args)).toEqual({
      "a.js": expected,
      "a.ts": expected,
    });
  },
);

test("plain code is formatted as without the plugin, also beside a clause", () => {
  const sample = corpus
    .sample()
    .filter((file) => fs.statSync(file).size < 20_000 && !file.endsWith(".d.ts"));
  const files = Object.fromEntries(
    sample.map((file, index) => [`${index}${file.slice(-3)}`, fs.readFileSync(file, "utf8")]),
  );
  const stock = formatOnce(files, "--no-config");
  expect(formatOnce(files)).toEqual(stock);
  const appended = (texts) =>
    Object.fromEntries(
      Object.entries(texts).map(([name, text]) => [name, `${text}for (;;) {} else {}\n`]),
    );
  expect(formatOnce(appended(files))).toEqual(appended(stock));
});

test.each([
  ["for (;;) {\n} nobreak {}", "`nobreak` is not a loop clause. Write `else { … }`. (2:3)"],
  ["for (;;) {}\nempty\n{}", "Write `empty {`. (2:1)"],
  ["for (;;) {", "Unexpected token (1:11)"],
])("a syntax error in %j is Prettier's ordinary error", (text, message) => {
  const { bin } = createProject({ ...config, "a.js": text }, ["@babel/core", "prettier"]);
  const { status, stderr } = bin("prettier", "prettier")(["a.js"]);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
  expect(stderr).toMatch(/> \d \|/);
});

test("the cursor may stand anywhere", () => {
  const script = `const code = require("node:fs").readFileSync(0, "utf8");
    const options = { parser: "babel", plugins: ["babel-plugin-loop-clauses/prettier"] };
    const format = (_, cursorOffset) => require("prettier").formatWithCursor(code, { ...options, cursorOffset });
    Promise.all(Array.from(code, format)).then((all) => console.log(JSON.stringify([...new Set(all.map(({ formatted }) => formatted))])));`;
  const { node } = createProject({}, ["@babel/core", "prettier"]);
  expect(JSON.parse(node(["-e", script], { input: MESSY }).stdout)).toEqual([NEAT]);
});

test.each([
  ["a.js", "// @flow\nconst a = new Set<number>([1]);\n"],
  ["a.js", 'import a from "./a.json" assert { type: "json" };\nconst b = a |> f(%);\n'],
  ["a.js", "let a;\nlet a;\nconst b = f(?);\n"],
  ["a.js.flow", "component A(b: string) {\n  return null;\n}\n"],
  [
    "a.ts",
    "abstract class A {\n  abstract b(): void;\n  constructor(@c d: string) {}\n}\nconst e: string;\n",
  ],
])("%s with %j is read beside a clause", (name, code) => {
  expect(format({ [name]: `${code}for(;;){}else{}` })[name]).toBe(`${code}for (;;) {} else {}\n`);
});

test("--debug-check passes", () => {
  const { bin } = createProject({ ...config, "src/a.js": MESSY, "src/a.ts": CORRECT }, [
    "@babel/core",
    "prettier",
  ]);
  expect(bin("prettier", "prettier")(["--debug-check", "src"])).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("any range can be formatted, and keeps the meaning", () => {
  const source =
    "f( 1 );\nfor(const a of b)as walk{ if(a)break with  a }\nif break as c{ f( c ) } empty{ h( ) } else { g( ) }\nwhile(a)f( );\nempty{ }\n";
  const script = `const code = require("node:fs").readFileSync(0, "utf8");
    const options = { parser: "babel", plugins: ["babel-plugin-loop-clauses/prettier"] };
    const ranges = Array.from(code, (_, rangeStart) => [4, 17, 60].map((length) => ({ rangeStart, rangeEnd: rangeStart + length }))).flat();
    Promise.all(ranges.map((range) => require("prettier").format(code, { ...options, ...range }))).then((all) => console.log(JSON.stringify([...new Set(all)])));`;
  const results = JSON.parse(
    createProject({}, ["@babel/core", "prettier"]).node(["-e", script], { input: source }).stdout,
  );
  expect(results.length).toBeGreaterThan(5);
  for (const result of results) expect(meaning(result)).toBe(meaning(source));
});

test("a range over some of the clauses takes in the whole loop", () => {
  const code =
    "while (a) {\n  break;\n} if break {\n  f( 1 );\n} empty {\n  g( 2 );\n} else {\n  h( 3 );\n}\n";
  const range = ["--range-start", code.indexOf("f("), "--range-end", code.indexOf("} else")];
  expect(formatOnce({ "a.js": code }, ...range.map(String))["a.js"]).toBe(
    code.replace(/\( (\d) \)/g, "($1)"),
  );
});

test("a jump is closed when ignored, and keeps a comment in its value, as `return` does", () => {
  const loops = (jump) =>
    [
      `// prettier-ignore\n${jump}   x\n;[x].map(f)`,
      `// prettier-ignore\nif (x) ${jump}   x\n;[x].map(f)`,
      ...["// why\nx", "/* why\n */ x", "\n// why\nx + 1"].map((value) => `${jump} (${value});`),
      `${jump} (\n// why\nx) ? a : b;`,
    ]
      .map((body) => `for (const x of y) {\n${body}\n}\n`)
      .join("");
  const jumps = ["return", "continue send", "continue with"];
  const [plain, ...ours] = Object.values(formatOnce(numbered(jumps.map(loops))));
  expect(ours).toEqual(jumps.slice(1).map((jump) => plain.replaceAll("return", jump)));
});

test("it works after the Tailwind plugin and an import sorter", () => {
  const others = ["@trivago/prettier-plugin-sort-imports", "prettier-plugin-tailwindcss"];
  const code = (imports, classes) =>
    `${imports}\n\nwhile (a) {} empty {\n  b(<p className="${classes}" />);\n}\n`;
  const { bin } = createProject(
    {
      ".prettierrc.json": { plugins: [...others, "babel-plugin-loop-clauses/prettier"] },
      "a.jsx": code('import b from "b";\nimport a from "a";', "p-4 flex"),
    },
    ["@babel/core", "prettier", ...others],
  );
  expect(bin("prettier", "prettier")(["a.jsx"]).output).toBe(
    code('import a from "a";\nimport b from "b";', "flex p-4"),
  );
});

test("another plugin's printer prints plain files, and the plain code around a clause", () => {
  const { bin } = createProject(
    {
      ".prettierrc.json": {
        plugins: ["prettier-plugin-curly", "babel-plugin-loop-clauses/prettier"],
      },
      "a.js": "if (a) f();",
      "b.ts": "while (a) if (b) break with 1;\nelse g(); if break as c { if (c) f(); }",
    },
    ["@babel/core", "prettier", "prettier-plugin-curly"],
  );
  expect(bin("prettier", "prettier")(["a.js", "b.ts"]).output).toBe(`if (a) {
  f();
}
while (a) {
  if (b) {
    break with 1;
  } else {
    g();
  }
} if break as c {
  if (c) {
    f();
  }
}
`);
});

test("each function of another printer is used, and only for the files that list its plugin", () => {
  const script = `const { format } = require("prettier");
    const { estree } = require("prettier/plugins/estree").printers;
    const shouting = { printers: { estree: async () => ({
      ...estree,
      preprocess: (tree) => ({ ...tree, program: { ...tree.program, body: tree.program.body.toReversed() } }),
      printComment: () => "/* WHY */",
      hasPrettierIgnore: ({ node }) => node.type === "ArrayExpression",
      printPrettierIgnored: undefined,
    }) } };
    const code = "f([ 1 ]);\\nfor (;;) {} else { g(/* why */); }";
    const formatWith = (others) => format(code, { parser: "babel", plugins: [...others, "babel-plugin-loop-clauses/prettier"] });
    Promise.all([[shouting], []].map(formatWith)).then((all) => console.log(JSON.stringify(all)));`;
  const { node } = createProject({}, ["@babel/core", "prettier"]);
  expect(JSON.parse(node(["-e", script]).output)).toEqual([
    "for (;;) {} else {\n  g(/* WHY */);\n}\nf([ 1 ]);\n",
    "f([1]);\nfor (;;) {} else {\n  g(/* why */);\n}\n",
  ]);
});

test("a plugin that rewrites only a whole file is given a file with clauses as a whole", () => {
  const script = `const { babel } = require("prettier/plugins/babel").parsers;
    const preprocess = (text, { rangeEnd }) => rangeEnd < text.length ? text : text.replace("before", "after");
    const plugins = [{ parsers: { babel: { ...babel, preprocess } } }, "babel-plugin-loop-clauses/prettier"];
    require("prettier").format("before();\\nfor (;;) {} else {}", { parser: "babel", plugins }).then(console.log);`;
  const { node } = createProject({}, ["@babel/core", "prettier"]);
  expect(node(["-e", script]).output).toMatch(/^after\(\);\nfor/);
});

test("the default options of another printer's plugin apply, unless the user sets them", () => {
  const { bin } = createProject(
    {
      "wide.mjs": `export { printers } from "prettier/plugins/estree";
        export const defaultOptions = { tabWidth: 4, semi: false };`,
      ".prettierrc.json": {
        plugins: ["./wide.mjs", "babel-plugin-loop-clauses/prettier"],
        overrides: [{ files: "b.js", options: { tabWidth: 2 } }],
      },
      "a.js": "if (a) { f() }",
      "b.js": "for (;;) {} else { f() }",
      "c.md": "```js\nif (a) { f() }\n```",
    },
    ["@babel/core", "prettier"],
  );
  expect(bin("prettier", "prettier")(["a.js", "b.js", "c.md"]).output).toBe(
    "if (a) {\n    f()\n}\nfor (;;) {} else {\n  f()\n}\n```js\nif (a) {\n  f();\n}\n```\n",
  );
});

test("a plugin with a kind of tree of its own formats plain files, and stops at a clause", () => {
  const script = `const { babel } = require("prettier/plugins/babel").parsers;
    const parse = (text, options) => (babel.parse(text, options), { type: "Text", text });
    const other = {
      parsers: { babel: { ...babel, astFormat: "text", parse } },
      printers: { text: { print: ({ node }) => node.text.toUpperCase() } },
    };
    const options = { parser: "babel", plugins: [other, "babel-plugin-loop-clauses/prettier"] };
    const format = (code) => require("prettier").format(code, options).catch(({ message }) => message);
    Promise.all(["f( )", "for (;;) {} else {}"].map(format)).then((all) => console.log(all.join("|")));`;
  const { output } = createProject({}, ["@babel/core", "prettier"]).node(["-e", script]);
  expect(output).toMatch(/^F\( \)\|.*turn that plugin off for this file/);
});

test("under `run`, it formats and checks the text as written", () => {
  const { at, bin, read } = createProject({ ...config, "a.js": MESSY, "b.ts": MESSY }, [
    "@babel/core",
    "prettier",
  ]);
  const run = bin("babel-plugin-loop-clauses", "loop-clauses");
  const prettier = (flag) =>
    run([
      "run",
      process.execPath,
      at("node_modules/prettier/bin/prettier.cjs"),
      flag,
      "a.js",
      "b.ts",
    ]);
  const script = `const options = { filepath: "a.js", plugins: ["babel-plugin-loop-clauses/prettier"] };
    require("prettier").format(fs.readFileSync("a.js", "utf8"), options).then((text) => process.stdout.write(text));`;
  expect(run(["run", process.execPath, "-e", script]).output).toBe(NEAT);
  expect(prettier("--write")).toMatchObject({ status: 0, stderr: "" });
  expect([read("a.js"), read("b.ts")]).toEqual([NEAT, NEAT]);
  expect(prettier("--check")).toMatchObject({ status: 0, stderr: "" });
});

test("a file over the size limit goes to Prettier's own parser, with a warning", () => {
  const huge = `for (;;) {} else {}\n${"// padding\n".repeat(2_000_000)}`;
  const { node } = createProject({ "huge.js": huge }, ["@babel/core", "prettier"]);
  const script = `import { parsers, printers } from "babel-plugin-loop-clauses/prettier";
    const options = { filepath: "huge.js", plugins: [{ parsers, printers }] };
    const code = (await import("node:fs")).readFileSync("huge.js", "utf8");
    await parsers.acorn.parse(code, options).catch(({ message }) => console.log(message));`;
  const { stdout, stderr } = node(["--input-type=module", "-e", script]);
  expect(stderr).toMatch(/^huge\.js may have loop clauses, but is larger than 20 MB.*\n$/);
  expect(stdout).toBe("Unexpected token (1:13)\n");
});
