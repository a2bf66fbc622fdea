const fs = require("node:fs");
const path = require("node:path");
const fc = require("fast-check");
const { ejectText } = require("../../../lib/text/print/eject-text");
const { checkRandomPrograms } = require("../../random/check");
const { flagLoops } = require("../../random/flag-loops");
const { createWorld } = require("../../random/world");
const { compile, root } = require("../../support/babel");
const { blocksOf, pages, read } = require("../../support/docs");
const { createProject } = require("../../support/packed");
const { apply, applyAll, fixAll, lint } = require("../../support/suggestions");

const suggested = (code, rule, ...rest) =>
  lint(code, rule, ...rest).map(({ suggestions = [] }) =>
    suggestions.map((suggestion) => apply(code, suggestion)),
  );

test("`all` has both rules, at the user's positions, and `--fix` takes no suggestion", () => {
  const code = `for (const a of b) { f(a); } else { g(); }
// eslint-disable-next-line loop-clauses/no-else-without-break
for (const a of b) { f(a); } else { g(); }
let hit = false; for (const a of b) { if (a) { hit = true; break; } } if (hit) g();
`;
  const { bin, read } = createProject(
    {
      "a.js": code,
      "eslint.config.mjs":
        'import loopClauses from "babel-plugin-loop-clauses/eslint"; export default [loopClauses.configs.all];',
    },
    ["@babel/core", "eslint"],
  );
  const [{ messages }] = JSON.parse(
    bin("eslint", "eslint")(["a.js", "--fix", "--format", "json"]).stdout,
  );
  expect(messages).toMatchObject([
    { ruleId: "loop-clauses/no-else-without-break", line: 1, column: 30, endColumn: 34 },
    { ruleId: "loop-clauses/prefer-clause", line: 4, column: 75, endColumn: 78 },
  ]);
  expect(read("a.js")).toBe(code);
});

describe("no-else-without-break", () => {
  const rule = "no-else-without-break";

  test.each([
    [
      "while (a) {\n  f();\n} else {\n  g(); // why\n  h();\n}\n",
      "while (a) {\n  f();\n} empty {\n  g(); // why\n  h();\n}\n",
      "while (a) {\n  f();\n}\ng(); // why\nh();\n",
    ],
    ["while (a) f();\nelse g();", "while (a) f();\nempty {\n  g();\n}", "while (a) f();\ng();"],
    ["while (a) {} else { let b; }", "while (a) {} empty { let b; }", "while (a) {}\n{ let b; }"],
    [
      "while (a) f()\nelse { [1].map(g) }",
      "while (a) f()\nempty { [1].map(g) }",
      "while (a) f()\n{ [1].map(g) }",
    ],
    [
      "while (a) { for (;;) break; switch (a) { default: break; } } else {}",
      "while (a) { for (;;) break; switch (a) { default: break; } } empty {}",
      "while (a) { for (;;) break; switch (a) { default: break; } }",
    ],
    ["do {} while (a) else { g(); }", "do {} while (a)\ng();"],
    ["b: while (a) {} else { break b; }", "b: while (a) {} empty { break b; }"],
    ["while (a) {} else for (;;) as b {} f(b.count);"],
    [
      "while (a) {} else for (;;) as b {}\nf(b.count);",
      "while (a) {}\nfor (;;) as b {}\nf(b.count);",
    ],
  ])("reports %j", (code, ...fixed) => expect(suggested(code, rule)).toEqual([fixed]));

  test.each([
    "while (a) { break; } else {}",
    "while (a) { for (;;) break b; } if break b {} else {}",
    "b: { while (a) { break b; } else {} }",
    "while (a) { for (;;) { break; } if break { break; } } else {}",
    "for (const a of b) {} else as c {}",
    "while (a) {} empty {} else {}",
    "if (a) while (b) {} else {}",
  ])("accepts %j", (code) => expect(lint(code, rule)).toEqual([]));

  test("moving the code keeps what random programs do", async () => {
    let moved = 0;
    const move = (source) => {
      const { code, count } = applyAll(source, { rule, messageId: "moveAfterLoop" });
      moved += count;
      return compile(code);
    };
    await checkRandomPrograms(move, { runs: 150, seed: 9 });
    expect(moved).toBeGreaterThan(20);
  });
});

describe("prefer-clause", () => {
  const rule = "prefer-clause";
  const LOOP = "for (const a of b) { if (a) { hit = true; break; } }";
  const BARE = "for (const a of b) { if (a) { break; } }";
  const NAMED = BARE.replace("break", "break hit");

  test.each([
    [`let hit = false; ${LOOP} if (hit) { f(); }`, `${NAMED} if break hit { f(); }`],
    [`let hit; ${LOOP} if (!hit) f();`, `${BARE} else {\n  f();\n}`],
    [
      `var c, hit = false; ${LOOP} if (!hit) { f(); } else { g(); }`,
      `var c; ${NAMED} if break hit { g(); } else { f(); }`,
    ],
    [`let hit = true; ${LOOP.replace("true", "false")} if (hit) { f(); }`, `${BARE} else { f(); }`],
    [
      `let hit = false; ${LOOP}\n// why\nif (hit) { f(); } else if (c) g();`,
      `${NAMED}\n// why\nif break hit { f(); } else if (c) g();`,
    ],
    [
      "let hit = false;\nwhile (a) if (b) {\n  hit = true;\n  break;\n}\nif (!hit) { f(); }",
      "while (a) {\n  if (b) {\n    break;\n  }\n} else { f(); }",
    ],
    [
      "c: while (a) {\n  while (b) // why\n    if (d) continue c;\n  f();\n}",
      "while (a) {\n  while (b) { // why\n    if (d) break;\n  } else {\n    f();\n  }\n}",
    ],
    [
      "let ran = false; while (a) { ran = true; f(); } if (!ran) { g(); }",
      "while (a) { f(); } empty { g(); }",
    ],
    [
      "let ok = false; while (a) { try { f(); ok = true; break; } catch {} } if (!ok) { g(); }",
      "while (a) { try { f(); break; } catch {} } else { g(); }",
    ],
    [
      `for (;;) {} else {} let hit = false; ${LOOP} if (hit) {}`,
      `for (;;) {} else {} ${NAMED} if break hit {}`,
    ],
    // Names.
    [`let hit = true; ${LOOP.replace("true", "false")} if (!hit) {}`, `${BARE} if break {}`],
    [`hit: { let hit = false; ${LOOP} if (hit) {} }`, `hit: { ${BARE} if break {} }`],
    [
      "let as = false; while (a) { as = true; break; } if (as) {}",
      "while (a) { break; } if break {}",
    ],
    [
      "let hit = false; c: while (a) { while (b) { hit = true; break c; } } if (hit) {}",
      "while (a) { while (b) { break hit; } } if break hit {}",
    ],
    [
      "let hit = false; while (a) { if (b) break; hit = true; break; } if (hit) {}",
      "while (a) { if (b) break; break hit; } if break hit {}",
    ],
    // A flag that is declared elsewhere.
    [`let hit; while (c) { hit = false; ${LOOP} if (!hit) {} }`, `while (c) { ${BARE} else {} }`],
    [`let hit = false; if (c) { ${LOOP} if (!hit) {} }`, `if (c) { ${BARE} else {} }`],
    [
      `let hit = g(); f(hit); hit = false; ${LOOP} if (!hit) {} hit = g(); f(hit);`,
      `let hit = g(); f(hit); ${BARE} else {} hit = g(); f(hit);`,
    ],
    [
      `let hit = false; while (c) { ${LOOP} if (hit) { break; } }`,
      `while (c) { ${NAMED} if break hit { break; } }`,
    ],
    // Other tests.
    [`let hit = false; ${LOOP} if (hit === false) {}`, `${BARE} else {}`],
    [`let hit = false; ${LOOP} if (!hit && g() && c) f();`, `${BARE} else if (g() && c) f();`],
    [
      `let c, hit = false; ${LOOP} if (c && hit) f();`,
      `let c; ${NAMED} if break hit {\n  if (c) f();\n}`,
    ],
    [
      `() => { let hit = false; ${LOOP} if (hit || g()) { return; } }`,
      `() => { ${NAMED} if break hit { return; } else if (g()) { return; } }`,
    ],
    // Statements before the test.
    [
      `let hit = false;\n${LOOP}\nconst c = [];\nif (!hit) {}\nf(c);`,
      `${BARE} else {}\nconst c = [];\nf(c);`,
    ],
    [
      `let hit = false;\n${LOOP}\nconst c = [];\nif (!hit) { f(c); }`,
      `const c = [];\n${BARE} else { f(c); }`,
    ],
    [
      `let c, hit = false; ${LOOP} c = 0; if (!hit) {} f(c);`,
      `let c; ${BARE} else {} c = 0; f(c);`,
    ],
    [
      `() => { let c, hit = false; ${LOOP} c = 0;\nif (!hit && g()) return\nf(c); }`,
      `() => { let c; ${BARE} else if (g()) return; c = 0;\nf(c); }`,
    ],
    [
      `// Look for one.\nlet hit = false;\nlet c;\n${LOOP}\nif (!hit) {}`,
      `let c;\n// Look for one.\n${BARE} else {}`,
    ],
    [
      `// Stop at the first hit.\nlet hit = false;\n${LOOP}\nif (!hit) {}`,
      `// Stop at the first hit.\n${BARE} else {}`,
    ],
    [`let hit = false;\n${LOOP}\n\nif (hit) {}`, `${NAMED}\n\nif break hit {}`],
    [
      "rows: for (const row of rows) {\n  for (const cell of row) {\n    if (!cell) continue rows;\n  }\n  // why\n  f(`\n  `);\n}",
      "for (const row of rows) {\n  for (const cell of row) {\n    if (!cell) break;\n  } else {\n    // why\n    f(`\n  `);\n  }\n}",
    ],
  ])("rewrites %j", (code, fixed) => expect(suggested(code, rule)).toEqual([[fixed]]));

  test.each(
    Object.entries({
      "another break":
        "let hit = false; while (a) { if (b) break; hit = true; break; } if (!hit) f();",
      "a closure": `let hit = false; g(() => hit); ${LOOP} if (hit) f();`,
      "a later read": `let hit = false; ${LOOP} if (hit) f(); g(hit);`,
      "a read in the branch": `let hit = false; ${LOOP} if (hit) f(hit);`,
      "an export": `let hit = false; ${LOOP} if (hit) f(); export { hit };`,
      eval: `let hit = false; ${LOOP} if (hit) f(); eval(c);`,
      "no constant at the start": `let hit = c; ${LOOP} if (hit) f();`,
      "a flag from outside another loop": `let hit = false; while (c) { ${LOOP} if (hit) f(); }`,
      "a `var` that is not reset": `while (c) { var hit; ${LOOP} if (hit) f(); }`,
      "code before the test": `let hit = false; ${LOOP} g(); if (hit) f();`,
      finally:
        "let hit = false; while (a) { try { hit = true; break; } finally { if (c) continue; } } if (hit) f();",
      "a caught error before the break":
        "let hit = false; while (a) { try { hit = true; g(); break; } catch {} } if (hit) f();",
      "a continue before the break":
        "let hit = false; while (a) { if (b) { hit = true; if (c) continue; break; } } if (hit) f();",
      "a break of a switch":
        "let hit = false; while (a) { switch (b) { case 1: hit = true; break; } } if (hit) f();",
      "a shadowed name": `let a, hit = false; ${LOOP} if (hit) f(a);`,
      "a flag that another function resets": `let hit; () => { hit = false; ${LOOP} if (hit) f(); }`,
      "a flag that a class reads": `let hit = false; class C { d = hit } ${LOOP} if (hit) f();`,
      "an exported flag": `export let hit; hit = false; ${LOOP} if (hit) f();`,
      "a call before the flag in a test": `let hit = false; ${LOOP} if (g() && hit) f();`,
      "a compound test with an else": `let hit = false; ${LOOP} if (hit && c) f(); else g();`,
      "a comparison that `undefined` fails": `let hit; ${LOOP} if (hit === false) f();`,
      "a declaration that can go neither way": `let c, hit = false; while (c = g()) { hit = true; break; } const d = c; if (hit) f(d);`,
      "a copy of the loop's `var`": `let hit = false; ${LOOP.replace("const", "var")} const d = a; if (hit) f(d);`,
      "a copy of a `var` that a pattern sets": `var a, hit = false; ${LOOP.replace("const a", "var [a]")} const d = a; if (hit) f(d);`,
      "a copy of a parameter that `arguments` sets":
        "function g(c) { let hit = false; while (arguments[0]--) { hit = true; break; } const d = c; if (hit) f(d); }",
      "a flag that `arguments` shows": `function g(hit) { var hit = false; ${LOOP} if (hit) f(arguments[0]); }`,
      "a flag that a function in a block sets": `var hit = false; { function hit() {} } ${LOOP} if (hit) f();`,
      "a ran flag that a continue carries into the next round":
        "let ran = false; c: while (a) { while (b) { ran = true; switch (d) { case 1: continue c; } } if (ran) { break; } else f(); }",
      "a comment about the flag": `// Whether we saw one.\nlet hit = false;\n${LOOP} if (hit) f();`,
      "a comment that names the flag": `// See \`hit\` below.\nlet hit = false;\n${LOOP} if (hit) f();`,
      "a comment that tests the flag": `// Ends with !hit.\nlet hit = false;\n${LOOP} if (hit) f();`,
      "a comment with a name that is no word":
        "// See isHit.\nlet isHit = false;\nwhile (a) { isHit = true; break; } if (isHit) f();",
      "a comment on one of two variables": `let c,\n  // why\n  hit = false;\n${LOOP} if (hit) f();`,
      "a comment in the test": `let hit = false; ${LOOP} if (/* why */ hit) f();`,
      "a comment on the flag": `let hit = false; // why\n${LOOP} if (hit) f();`,
      "lines that would run together": `g()\nlet hit = false\n;[1].map(g)\n${LOOP} if (hit) f()`,
      "a ran flag after a continue":
        "let ran = false; while (a) { if (b) continue; ran = true; } if (!ran) f();",
      "a ran flag that a break also leads to":
        "let ran = false; while (a) { ran = true; if (b) break; } if (ran) f(); else g();",
      "a continue beside a break": "c: while (a) { while (b) { if (d) break; continue c; } f(); }",
      "a continue in a switch":
        "c: while (a) { while (b) { switch (d) { case 1: continue c; } } f(); }",
      "a function that is called before it is declared":
        "c: while (a) { while (f()) { continue c; } function f() {} }",
    }),
  )("passes over %s", (_, code) => expect(lint(code, rule)).toEqual([]));

  test("passes over a global flag", () => {
    expect(
      lint(`let hit = false; ${LOOP} if (hit) f();`, rule, "a.js", { sourceType: "script" }),
    ).toEqual([]);
  });

  test("reports TypeScript that assigns an outer variable", () => {
    const code = (statement) => `let best: string | undefined; let hit = false;
      for (const a of ["a"]) { if (a) { ${statement} hit = true; break; } } if (!hit) { best?.trim(); }`;
    expect(lint(code(""), rule, "a.ts")).toHaveLength(1);
    expect(lint(code("best = a;"), rule, "a.ts")).toHaveLength(1);
  });

  test("ejecting gives the flag's name back", () => {
    const { code } = applyAll(`export {};\nlet hit = false;\n${LOOP}\nif (hit) f();`);
    expect(ejectText(code, "a.js").text).toContain("if (hit)");
  });

  test("with `fix`, it rewrites every loop, beside the fixes of other rules", () => {
    const search = `hit = false; ${LOOP} if (!hit) { var c = 1 }`;
    const own = `{ let ran = false; while (a) { ran = true; } if (!ran) {} }`;
    const fixed = `${BARE} else { var c = 1; }`;
    expect(fixAll(`let hit; ${search} ${search} ${own} ${own}`, { semi: "error" })).toBe(
      `${fixed} ${fixed}${" { while (a) { } empty {} }".repeat(2)}`,
    );
  });

  test("with `fix`, `continue outer` is still only a suggestion", () => {
    const code = "c: while (a) { while (b) { if (d) continue c; } f(); }";
    expect(fixAll(code)).toBe(code);
    expect(fixAll(`${code} while (a) {} empty {}`)).toBe(`${code} while (a) {} empty {}`);
    expect(applyAll(code).count).toBe(1);
  });

  test.each([
    "// eslint-disable-next-line no-console\nif (!hit) console.log();",
    "if (!hit) console.log(); // eslint-disable-line no-console",
    "/* istanbul ignore else */\nif (hit) { f(); }",
  ])("with `fix`, so is a rewrite of a line that a directive is about: %j", (ending) => {
    const code = `let hit = false; ${LOOP}\n${ending}\n`;
    expect(fixAll(code, { "no-console": "error" })).toBe(code);
    expect(applyAll(code).count).toBe(1);
  });

  test("with `fix`, a directive inside a branch goes along with it", () => {
    const branch = "{\n// eslint-disable-next-line no-console\nconsole.log();\n}";
    expect(fixAll(`let hit = false; ${LOOP} if (!hit) ${branch}`, { "no-console": "error" })).toBe(
      `${BARE} else ${branch}`,
    );
  });

  test("it warns of a file over 20 MB, and does not parse it", () => {
    const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
    const code = `/* ${"é".repeat(10 * 2 ** 20)} */\n\nlet hit = false; ${LOOP} if (hit) f();`;
    expect(lint(code, rule, "big.js")).toEqual([]);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^big\.js .* larger than 20 MB/)]]);
    warn.mockRestore();
  });

  test("its fixes keep what random flag-and-break loops do", () => {
    function traceOf(code, coins) {
      const $ = createWorld(coins);
      const main = new Function(`${code}\nreturn main;`)();
      try {
        main($);
      } catch (error) {
        $.log("uncaught", error);
      }
      return $.finish();
    }
    const tosses = fc.sample(fc.array(fc.boolean(), { minLength: 3, maxLength: 11, size: "max" }), {
      seed: 1,
      numRuns: 20,
    });
    let changed = 0;
    for (const code of fc.sample(flagLoops, { seed: 11, numRuns: 500 })) {
      const fixed = fixAll(code);
      if (fixed === code) continue;
      changed++;
      const compiled = compile(fixed);
      expect({ fixed, traces: tosses.map((coins) => traceOf(compiled, coins)) }).toEqual({
        fixed,
        traces: tosses.map((coins) => traceOf(code, coins)),
      });
    }
    expect(changed).toBeGreaterThan(100);
  });

  test("its suggestions keep what ejected random programs do", async () => {
    let applied = 0;
    const roundTrip = (source) => {
      const { code, count } = applyAll(ejectText(source, "a.js").text ?? source);
      applied += count;
      return compile(code);
    };
    await checkRandomPrograms(roundTrip, { runs: 200, seed: 10 });
    expect(applied).toBeGreaterThan(100);
  });

  /** Rewrites a copy of an installed package, and returns what `script` prints before and after. */
  function rewritten(name, folder, script) {
    const installed = path.join(root, "node_modules", name);
    const { at, node } = createProject(
      { "input.md": pages.map(read).join("\n"), "input.css": read("playground/style.css") },
      ["@babel/core", ...Object.keys(require(`${installed}/package.json`).dependencies)],
      installed,
    );
    fs.cpSync(installed, at("copy"), { recursive: true });
    const before = node(["-e", script]);
    let applied = 0;
    for (const file of fs
      .readdirSync(at("copy", folder), { recursive: true })
      .filter((file) => /^(?!.*(?:browser|cjs)).*\.m?js$/.test(file))) {
      const { code, count } = applyAll(fs.readFileSync(at("copy", folder, file), "utf8"));
      fs.writeFileSync(at("copy", folder, file), code);
      applied += count;
    }
    expect(before).toMatchObject({ status: 0, stderr: "" });
    expect(before.stdout.length).toBeGreaterThan(1000);
    expect(node(["-e", script]).stderr).toContain("SyntaxError");
    expect(node(["--import", "babel-plugin-loop-clauses/register", "-e", script]).output).toBe(
      before.output,
    );
    return applied;
  }

  test("and what markdown-it prints", () => {
    const script =
      'import("./copy/dist/markdown-it.mjs").then(({ default: Markdown }) => console.log(new Markdown().render(fs.readFileSync("input.md", "utf8"))))';
    expect(rewritten("markdown-it", "dist", script)).toBe(6);
  });

  test("and what clean-css prints", () => {
    const script =
      'console.log(new (require("./copy"))({ level: { 2: { all: true } } }).minify(fs.readFileSync("input.css", "utf8")).styles)';
    expect(rewritten("clean-css", "lib", script)).toBe(4);
  });
});

test("the manual shows what the rules suggest", () => {
  const blocks = blocksOf("docs/lint-rules.md");
  const examples = blocks.filter(({ tag }) => /^(?:prefer-clause|no-else)/.test(tag));
  expect(examples).toHaveLength(2);
  for (const example of examples)
    expect(suggested(example.code, example.tag)[0][0]).toBe(
      blocks[blocks.indexOf(example) + 1].code,
    );
});
