const fs = require("node:fs");
const path = require("node:path");
const { mayHaveNewSyntax } = require("../../lib/compiler/scan");
const { checkDamaged, checkEachLoop, checkPrograms, checkTraps } = require("../random/scan");
const corpus = require("../support/corpus");
const { listFixtures } = require("../support/fixtures");

test.each([
  ["a.js", "for (a of b) { if (a) f(); else g(); }\nif (c) {} else {}"],
  ["a.js", "for (a of b) if (a) break; else continue;"],
  ["a.js", "if (c) for (a of b) {} else {}"],
  ["a.js", "/* for (;;) {} else {} */ x = 'break with 1' + `if break ${y}`, /empty {/;"],
  ["a.js", "outer: for (a of b) { for (c of d) { if (c) { continue outer; } } }"],
  ["a.js", "while (a) { x = (a + b) / 2 / c; if (a) /[/'(]/.test(b); }"],
  ["a.js", "const empty = f(); for (a of b) as.push(empty);"],
  ["a.jsx", "for (a of b) { f(<p a='\\'>it's {a} for (me) else <br /></p>); }"],
  ["a.ts", "for (a of b) { f(<T>(x: T) => <U>x! as V); }"],
])("%s is ruled out: %s", (file, code) => expect(mayHaveNewSyntax(code, file)).toBe(false));

test.each([
  "class A {\n  * tries() { try {} catch { continue try; } }\n}",
  "x = ' //'; try {} catch { continue /* again */ try; }",
  "x = ' //'; for (;;) {} else {}",
  "x = <T>y; for (;;) {} else {} // up to </div>",
])("what looks like a comment hides no valid code: %s", (code) =>
  expect(mayHaveNewSyntax(code)).toBe(true),
);

test("no fixture of an error is ruled out", () => {
  const errors = listFixtures().filter(({ kind }) => kind === "error");
  expect(errors.length).toBeGreaterThan(50);
  expect(errors.filter(({ source, file }) => !mayHaveNewSyntax(source, file))).toEqual([]);
});

test("nor is a random program", () => {
  expect(checkPrograms({ runs: 300, seed: 1 }).passedOn).toBeGreaterThan(200);
});

test.each([
  ["a damaged fixture", checkDamaged],
  ["code that is easy to misread", checkTraps],
])("nor %s, if the parser finds anything of ours in it", (_, check) => {
  const { ruledOut, passedOn } = check({ runs: 2500, seed: 1 });
  expect(ruledOut).toBeGreaterThan(100);
  expect(passedOn).toBeGreaterThan(100);
});

test("nor a real file, with a clause on each loop in turn", () => {
  expect(checkEachLoop(corpus.sample()).loops).toBeGreaterThan(80);
});

test("nearly all of a real package is ruled out", () => {
  const folder = path.dirname(require.resolve("webpack"));
  const bytes = { all: 0, ruledOut: 0 };
  for (const file of corpus.filesIn(folder, /\.js$/)) {
    const code = fs.readFileSync(file, "utf8");
    bytes.all += code.length;
    if (!mayHaveNewSyntax(code, file)) bytes.ruledOut += code.length;
  }
  expect(bytes.ruledOut / bytes.all).toBeGreaterThan(0.95);
});

test.each([
  ["string", `x = "${"\\n".repeat(1e6)}";`],
  ["template", `x = \`${"$\\`".repeat(7e5)}\`;`],
  ["comment", `/*${"*".repeat(6e6)}*/`],
  ["pattern", `x = /${"[a]".repeat(7e5)}/;`],
])("a %s of megabytes is read to its end", (_, text) => {
  expect(mayHaveNewSyntax(`for (;;) { ${text} }`)).toBe(false);
  expect(mayHaveNewSyntax(`for (;;) { ${text} } else {}`)).toBe(true);
});

test("`<T extends b>` is a type parameter only in TSX, and elsewhere may be a tag", () => {
  const code = "x = <T extends b>`</T>; for (;;) {} else {} y = <T extends b>`</T>;";
  for (const file of ["a.jsx", "a.js", undefined]) expect(mayHaveNewSyntax(code, file)).toBe(true);
  const typed = "for (a of b) { f(<T extends b>(x: T) => x); }";
  expect(mayHaveNewSyntax(typed, "a.tsx")).toBe(false);
});
