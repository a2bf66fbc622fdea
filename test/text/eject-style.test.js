// Ejected code follows the style of its file.
const fc = require("fast-check");
const { ejectText } = require("../../lib/text/print/eject-text");
const { outlineOf } = require("../../lib/text/print/outline");
const { lowerToText } = require("../../lib/text/print/lower-text");
const { PositionMap } = require("../../lib/text/print/position-map");
const { examine } = require("../../lib/text");
const { traceOf } = require("../random/check");
const { print } = require("../random/print");
const { toProgram } = require("../random/program");
const { shapes } = require("../random/shapes");
const { withoutLayout } = require("../support/babel");

const eject = (code, name = "a.mjs") => ejectText(code, name).text;
const lines = (...parts) => `${parts.join("\n")}\n`;

describe("a file with no let or const", () => {
  const SEARCH = "while (a()) { if (b()) break with 1; } if break as v";

  test("gets var", () =>
    expect(eject(`function f() { ${SEARCH} { g(v); } empty {} }`)).toBe(
      "function f() { var broke = false; var empty = true; var v; while (a()) { empty = false; if (b()) { v = 1; broke = true; break; } } if (broke) { g(v); } else if (empty) {} }",
    ));

  test("keeps exact positions", () => {
    const code = `function f(v) { for (;;) { ${SEARCH.replace("as v", "as w")} { g(w, () => v); } } for (;;) as walk { g(walk); } end(); }`;
    const { text, map } = ejectText(code, "a.js");
    expect(text).toMatch(/var w = undefined;.*var walk = /s);
    expect(map.toGenerated(code.indexOf("end"))).toBe(text.indexOf("end"));
  });

  test.each([
    ["one const elsewhere", `function f() { ${SEARCH} {} } function g() { const c = 1; }`],
    ["a closure in an outer loop", `for (;;) { ${SEARCH} { g(() => v); } }`],
    ["an outer variable", `var v; function f() { ${SEARCH} { g(v); } return function () { v; }; }`],
    ["a parameter", `function f(v) { ${SEARCH} { g(v); } return arguments; }`],
    ["an assignment, which throws", `${SEARCH} { v = 2; }`],
    ["a function with the name", `${SEARCH} { { function v() {} } g(v); }`],
    ["eval", `function f() { ${SEARCH} {} return function () { eval(c); }; }`],
    ["with", `function f() { with (c) { ${SEARCH} {} } }`],
    ["a binding inside another", `function f() { ${SEARCH} { ${SEARCH} {} g(v); } }`],
  ])("keeps a binding's own scope beside %s", (_, code) =>
    expect(eject(code, "a.cjs")).toMatch(/\b(?:let|const) v\b/),
  );

  test("gets no new global", () => expect(eject(`${SEARCH} {}`, "a.js")).not.toMatch(/\bvar\b/));

  test("does what it does with let, in random programs", async () => {
    let changed = 0;
    for (const shape of fc.sample(shapes, { seed: 12, numRuns: 60 })) {
      const program = toProgram(shape, {});
      const code = print(program).replace(/\b(?:let|const)\b/g, "var");
      const withVar = eject(code, "a.js");
      if (!withVar) continue;
      const withLet = eject(`${code}\n{ let other; }`, "a.js");
      if (!withLet.startsWith(withVar)) changed++;
      expect([withVar, await traceOf(withVar, program.coins)]).toEqual([
        withVar,
        await traceOf(withLet, program.coins),
      ]);
    }
    expect(changed).toBeGreaterThan(15);
  });
});

describe("layout", () => {
  const LOOP = ["while (a) {", "  next()", "  if (b) { break }"];
  const PLAIN = [
    "var broke = false",
    "while (a) {",
    "  next()",
    "  if (b) { broke = true; break }",
  ];

  test.each([
    ["a one-line clause", ["} else { f() }"], ["}", "if (!broke) { f() }"]],
    [
      "a blank line and a comment before a clause",
      ["} // one", "", "// two", "else {", "  f()", "}"],
      ["} // one", "", "// two", "if (!broke) {", "  f()", "}"],
    ],
    [
      "blank lines at the edges of a clause",
      ["} else {", "", "  f()", "", "}"],
      ["}", "if (!broke) {", "", "  f()", "", "}"],
    ],
    [
      "a comment beside a brace",
      ["} else { // why", "  f()", "}"],
      ["}", "if (!broke) { // why", "  f()", "}"],
    ],
    [
      "keywords and braces that start their lines",
      ["}", "if break", "{", "  f()", "}", "else", "{", "  g()", "}"],
      ["}", "if (broke)", "{", "  f()", "}", "else", "{", "  g()", "}"],
    ],
  ])("keeps %s", (_, clauses, plain) =>
    expect(eject(lines(...LOOP, ...clauses))).toBe(lines(...PLAIN, ...plain)),
  );

  test("learns the indentation from a file whose braces all start their lines", () => {
    const code = lines("while (a())", "{", "\tif (b()) break;", "}", "else", "{", "\tg();", "}");
    expect(eject(code)).toContain(lines("if (!broke)", "{", "\tg();", "}"));
  });

  test("follows the file's space after a function's name", () => {
    const text = eject("function f () { g('a') }\nfor (const x of g()) {} else as end {}\n");
    expect(text).toMatch(/next \(\) \{[^]*return \(\) \{/);
  });

  test("a directive above any line, with or without semicolons, changes no code", () => {
    const code = [
      "function* g() { log(yield); }",
      "function f(c) {",
      "  for (const x of g()) as walk { if (c(walk)) continue send 1; } else as end { log(end); }",
      "  for (const x of g()) { if (x) break with x; log(x); }",
      "  if break as y { log(x, y); }",
      "  empty { log(0); }",
      "}",
      "for (const x of g()) continue send 1;",
      "log(2);",
    ];
    const wanted = withoutLayout(eject(lines(...code)));
    for (const written of [code, code.map((line) => line.replace(/;(?= }|$)/g, ""))])
      for (let at = 0; at <= written.length; at++) {
        const text = lines(...written.toSpliced(at, 0, "// eslint-disable-next-line"));
        expect(withoutLayout(eject(text))).toBe(wanted);
      }
  });
});

describe("a flag is called", () => {
  const USERS = "for (const user of users)";
  const COUNTER = "for (let i = 0; i < names.length; i++)";

  test.each([
    ["foundAdminUser", `${USERS} { if (user.isAdmin) break; } else {}`],
    ["foundUser", `${USERS} { if (user.id === id) break; } else {}`],
    ["foundName", `${COUNTER} { if (names[i] === name) break; } else {}`],
    ["found", `${COUNTER} { if (test(names[i])) break; } else {}`],
    ["foundLine", "while (a) { break with b; } if break as line {}"],
    ["failed", `${USERS} { if (!notify(user)) break; } else {}`],
    ["succeeded", "while (a) { try { f(); break; } catch {} } else { let b; }"],
    ["hit", `${USERS} { if (user.isAdmin) break hit; } if break hit {}`],
    ["didBreak", `${USERS} { if (user.isAdmin) break; } else { f(foundAdminUser); }`],
    ["noUsers", `${USERS} {} empty {}`],
    ["noNames", `${COUNTER} {} empty {}`],
    // In these, "found" or "failed" would mislead.
    ["broke", `${USERS} { if (isLate()) break; } else {}`],
    ["broke", `${USERS} { if (known.indexOf(user) === -1) break; } else {}`],
    ["broke", `${USERS} { if (user.isAdmin) f(); else break; } else {}`],
    ["broke", `${USERS} { if (user.isAdmin) break; if (isLate()) break; } else {}`],
    ["broke", `${USERS} { if (!isGuest(user)) break; } else {}`],
    ["broke", `${USERS} { if (!user.name.startsWith("a")) break; } else {}`],
    ["broke", `${COUNTER} { if (i > limit) break; } else {}`],
    ["empty", "for (const line of status) {} empty {}"],
  ])("%s in %s", (name, code) =>
    expect(eject(code)).toMatch(new RegExp(`^(?:let|var) ${name} = `)),
  );
});

test.each(["Object", "Symbol", "TypeError"])(
  "a binding called %s does not hide the built-in from generated code",
  (name) => {
    const text = eject(`for (const x of xs) break with x; if break as ${name} {} else as end {}`);
    const xs = { [Symbol.iterator]: () => ({ next: () => 1 }) };
    expect(() => new Function("xs", text)(xs)).toThrow("Iterator result 1 is not an object");
  },
);

describe("the check of the result", () => {
  const analyzed = (code) => examine(code, "a.js", { wholeFile: true }).analyzed;

  test("passes over what was copied unchanged, outside the rewritten statements", () => {
    const file = analyzed("f([1], { a }, () => { b; }, [() => { while (c) {} empty { [d]; } }]);");
    const lowered = lowerToText(file, { purpose: "eject" });
    expect(outlineOf(lowered, file.parsed)).toBe(
      lowered.text.replace("[1], { a }, () => { b; }", "[], {}, () => {}"),
    );
  });

  test("sees a clause that the lowering overlooked", () => {
    const text = "f([() => { while (c) {} empty {} }]);";
    const map = new PositionMap();
    map.addCopy({ start: 0, end: text.length }, 0);
    expect(outlineOf({ text, map, rewritten: [] }, analyzed(text).parsed)).toBe(text);
  });
});
