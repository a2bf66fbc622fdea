const { mayHaveNewSyntax } = require("../../lib/compiler/scan");
const { compile, es5 } = require("../support/babel");

function nested(depth) {
  let code = "hit();";
  for (let level = depth; level > 0; level--) {
    code = `for (const x${level} of xs) { ${code} break found with x${level}; } if break found as v { hit(v); } empty { none(); } else { none(); }`;
  }
  return code;
}

function manyNames(count, separator) {
  const names = Array.from({ length: count }, (_, index) => `name${index}`);
  const breaks = names.map((name, index) => `if (x === ${index}) break ${name};`).join("\n");
  const clauses = separator
    ? `if break ${names.join(separator)} { hit(x); }`
    : names.map((name) => `if break ${name} { hit("${name}"); }`).join("\n");
  return `for (const x of xs) { ${breaks} } ${clauses}`;
}

function hitsOf(code, xs, presets) {
  const hit = jest.fn();
  new Function("xs", "hit", compile(code, { presets }))(xs, hit);
  return hit.mock.calls.flat();
}

describe.each([
  ["natively", []],
  ["as ES5", [es5]],
])("%s", (_, presets) => {
  test("50 loops nest", () => expect(hitsOf(nested(50), [7], presets)).toEqual(Array(50).fill(7)));
  test("a loop takes 100 clauses", () =>
    expect(hitsOf(manyNames(100), [99], presets)).toEqual(["name99"]));
  test("a clause takes 1,000 names", () =>
    expect(hitsOf(manyNames(1000, ", "), [999], presets)).toEqual([999]));
});

test.each([
  ["150 nested loops", nested(150)],
  ["5,000 nested loops", nested(5000)],
  ["400 clauses", manyNames(400)],
  ["5,000 clauses", manyNames(5000)],
])("%s get a clear error", (_, code) => {
  expect(() => compile(code)).toThrow(
    expect.objectContaining({ reasonCode: "NestingTooDeep", loc: expect.anything() }),
  );
});

test("the error blames loops only when they are what is nested", () => {
  const loop = "for (const x of xs) {} empty {}";
  expect(() => compile(nested(150))).toThrow(/Loops and break clauses are nested/);
  expect(() => compile(manyNames(400))).toThrow(/Loops and break clauses are nested/);
  for (const code of [
    `${loop} ${"[".repeat(20_000)}${"]".repeat(20_000)}`,
    `${"if (a) {".repeat(330)} ${loop} ${"}".repeat(330)}`,
    `a(() => { ${loop} })${".b()".repeat(330)}`,
  ])
    expect(() => compile(code)).toThrow(/The code is nested too deeply/);
});

test("a loop object cannot be called `let`, even in a sloppy script", () => {
  expect(() => compile("for (const n of a) as let {}", { sourceType: "script" })).toThrow(
    expect.objectContaining({ reasonCode: "MissingNameAfterAs" }),
  );
});

describe.each(["for (a of b)", "for (a of b) {} else", "if (c) for (a of b) {} else"])(
  "after %s",
  (before) => {
    test.each(["[r] {}", "[, [r], ...s] {}", "{ r, s: [t = 1] } {}", "(r) {}", "[r]: T {}"])(
      "`as %s` is told to use a name",
      (rest) => {
        const code = `${before} as ${rest}`;
        const error = { reasonCode: "MissingNameAfterAs", pos: before.length + 1 };
        expect(() => compile(code)).toThrow(expect.objectContaining(error));
        expect(() => compile(code)).toThrow("destructure `name` inside the block");
        expect(mayHaveNewSyntax(code)).toBe(true);
      },
    );

    test.each([
      "[r]\n{}",
      "(r) /*\n*/ {}",
      "[r] = {}",
      '["] {"]',
      "[/[a] {/]",
      "[r]; class A extends b[c] {}",
    ])("`as %s` uses a variable", (rest) => {
      // The clause at the end sends the file to our parser.
      expect(compile(`${before} as ${rest}\nwhile (d) {} empty {}`)).toMatch(/\bas[[(]/);
    });
  },
);
