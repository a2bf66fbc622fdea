const fs = require("node:fs");
const fc = require("fast-check");
const { examine } = require("../../lib/text");
const { compile, parse, transform } = require("../support/babel");
const corpus = require("../support/corpus");
const { assertSameTree, checkParity } = require("../support/parity");

const files = corpus
  .sample()
  .map((file) => [fs.readFileSync(file, "utf8"), corpus.optionsFor(file)]);

test("real code gets the stock parser's tree, positions and comments", () => {
  expect(files.length).toBeGreaterThan(30);
  for (const [code, options] of files) expect(checkParity(code, options)).toBe(true);
});

test("so do the plain parts of a file that has a clause", () => {
  for (const [code, parserOpts] of files.filter(([, { plugins }]) => !plugins[0][1]?.dts)) {
    const ours = parse(`${code}\n;{ for (;;) {} else {} }`, { parserOpts }).program.body;
    const theirs = parse(`${code}\n;{ for (;;) {}      {} }`, { parserOpts, plugins: [] }).program
      .body;
    assertSameTree(ours.slice(0, theirs.length - 1), theirs.slice(0, -1));
  }
});

test("damaged real code is refused with the stock parser's words", () => {
  const small = files.filter(([code]) => code.length < 8000);
  let refused = 0;
  const damage = fc.property(
    fc.constantFrom(...small),
    fc.nat(),
    fc.nat(20),
    ([code, options], at, length) => {
      const start = at % code.length;
      if (!checkParity(code.slice(0, start) + code.slice(start + length), options)) refused++;
    },
  );
  fc.assert(damage, { seed: 1, numRuns: 500 });
  expect(refused).toBeGreaterThan(50);
});

test("our words in any order keep their plain meaning", () => {
  const words = [
    ...[
      "for (a of b)",
      "while (a)",
      "do",
      "if (a)",
      "else",
      "a:",
      "with (a)",
      "{}",
      "{}",
      ";",
      ";",
      "\n",
      "\n",
    ],
    ...[
      "break",
      "continue",
      "empty",
      "except",
      "as",
      "a",
      "nobreak",
      "elif",
      "global",
      "await",
      "5",
      "satisfies",
      "= 1",
      "/a/",
      "`a`",
      "try {} catch {}",
    ],
  ];
  const program = fc
    .array(fc.constantFrom(...words), { maxLength: 7, size: "max" })
    .map((parts) => parts.join(" "));
  const plugins = fc.constantFrom([], ["typescript"], ["flow", "jsx"], ["estree"]);
  let accepted = 0;
  const soup = fc.property(program, plugins, (code, plugins) => {
    if (checkParity(`while (a) ${code}`, { plugins })) accepted++;
  });
  fc.assert(soup, { seed: 1, numRuns: 20_000 });
  expect(accepted).toBeGreaterThan(1000);
});

test("a plain file comes out byte for byte, with the same source map", () => {
  const doubtful = ["var empty;\nfor (;;) {}\nempty\n{ /* block */ }", {}];
  for (const [code, parserOpts] of [doubtful, ...files.slice(0, 10)]) {
    const options = { parserOpts, sourceMaps: true };
    const { code: expectedCode, map } = transform(code, { ...options, plugins: [] });
    expect(transform(code, options)).toMatchObject({ code: expectedCode, map });
  }
});

test.each([
  "for (;;) {} else {} let a; let a;",
  "for (;;) {} else { break; }",
  "for (;;) {} else let a;",
  "while (a) {} else function f() {}",
  "a: { for (;;) continue a; else {} }",
])("JavaScript's own rules still hold in %s", (code) =>
  expect(() => compile(code)).toThrow(expect.objectContaining({ code: "BABEL_PARSE_ERROR" })),
);

test.each([
  ["a.ts", "declare module 'a' {}\nfor (;;) {} global {}"],
  ["a.js", "for (;;) {} await { a };"],
  ["a.js", "a: for (;;) { break a\n(b); continue\n5; break\n[c] }"],
  // Babel cannot read the first line of these, but their host may.
  ["a.js", "for (;;) { a ?! cursor.continue(key); }"],
  ["a.js", "class A { a ?! b; break(x) {} while(x) {} static {} }"],
  ["a.js", "if (a) { for (a of b) } else {}"],
  ["a.js", "if (a) { for (a of b) if (a) {} else } else {}"],
])("%s is not taken for a misspelling: %s", (file, code) =>
  expect(examine(`${code}\n/* for (;;) {} else {} */ {} /a/`, file)).toBeUndefined(),
);

describe("in a statement that Babel cannot read", () => {
  const operands = [
    "a",
    "`a`",
    "(a)",
    "a[0]",
    "f(a)",
    "a.return",
    "a?.typeof",
    "a++",
    "a.b--",
    "a!",
  ];
  const divisions = [...operands.map((operand) => `${operand} /`), "a /="];

  test.each(divisions)("`%s` divides, so a clause in a string is none", (division) => {
    const code = `x = ${division} b + '/; for (;;) {} else {} //' ?! c;\n{} /a/`;
    expect(examine(code, "a.ts")).toBeUndefined();
  });

  test.each([
    ...divisions.map((division) => `x = ${division} b ?! c; for (;;) {} else {} // /`),
    "if (a ?! b) /`/.test(c); for (;;) {} else {} // `",
    "x = a + /`/ ?! b; for (;;) {} else {} // `",
    "x = ?! a.\nfor (;;) {} else {}",
  ])("a `/` or `.` hides no clause: %s", (code) =>
    expect(examine(code, "a.ts").errors).toHaveLength(1),
  );
});

test.each(["? </a>", "? </a> </a>", "x = <a></a></b>;", "function f() { return </>; }"])(
  "a closing tag that nothing opened is a syntax error, and hides no clause: %s",
  (code) => {
    expect(examine(`${code}\nfor (;;) {} else {}`, "a.tsx").errors).toHaveLength(1);
    expect(examine(`${code}\n/* for (;;) {} else {} */ {} /a/`, "a.tsx")).toBeUndefined();
  },
);
