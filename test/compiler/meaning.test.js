// Corners where the text or the names that we write once changed what a program does.
const vm = require("node:vm");
const { transform } = require("babel-plugin-loop-clauses/transform");
const { ejectText } = require("../../lib/text/print/eject-text");
const { convert } = require("../../lib/commands/eject/convert");
const { compile } = require("../support/babel");

const eject = (code, name = "a.js") => ejectText(code, name).text;

const ROUTES = {
  Babel: (code) => compile(code, { sourceType: "script" }),
  transform: (code) => transform(code, { filename: "a.js" }).code,
  eject,
  "eject --labels": (code) => ejectText(code, "a.js", { labels: true }).text,
};

/** Runs scripts as one page would. */
function logsOf(...scripts) {
  const logs = [];
  const page = vm.createContext({ log: (...values) => logs.push(values.map(String).join(" ")) });
  for (const script of scripts) vm.runInContext(script, page);
  return logs.join("|");
}

describe.each(Object.entries(ROUTES))("through %s", (_, lower) => {
  test.each([
    ["for(const x of[1]){log(x)}else as r{log(r)}", "1|undefined"],
    ["for(const[x]of[[1]]){if(x)continue with[0];log(x)}", "0"],
    [
      "let a = 1\nlet b = 2\nfor (const x of []) {} else { a = b } /* p */ [a].map((v) => log(v)) /* q */\nb++",
      "2",
    ],
    [
      'for (const k of "a") break; if break { log((function () { { function k() {} } return typeof k })()) }',
      "function",
    ],
    [
      '(() => { for (const k of "a") break with 1; if break as v { log((() => { { function v() {} } return typeof v })()) } })()',
      "function",
    ],
    [
      '{ for (const k of "a") as w { log((function () { { function w() {} } return w.index })()) } }',
      "undefined",
    ],
    [
      "for (const __proto__ of [{}]) break; if break { log(Object.keys({ __proto__ })) }",
      "__proto__",
    ],
    ["log((() => { for (const x of [5]) as w { return w\n.count } })())", "1"],
    ["for (const x of [1]) {} else as r { log(r) } log(2) // no line break", "undefined|2"],
    ["for (const x of [1]) {} else as r { log(r) } log(2)", "undefined|2"],
  ])("%s", (code, logs) => expect(logsOf(lower(code))).toBe(logs));

  test("scripts of one page do not overwrite each other's variables", () => {
    const total = "function total(g) { for (const x of g) {} else as r { return r; } }";
    const answer = "function answer(g) { for (const q of g) continue send q * 2; }";
    const main = "log(total((function* () { return 'done'; })()))";
    expect(logsOf(lower(total), lower(answer), main)).toBe("done");
  });

  test("a factory of `jest.mock` needs nothing from outside itself", () => {
    const code = lower(`require("a");
      jest.mock("./a", () => { for (const x of (function* () { return 1; })()) {} else as r { return r; } });`);
    const jest = { mock: (_, factory) => expect(vm.runInNewContext(`(${factory})()`)).toBe(1) };
    expect.assertions(1);
    new Function("require", "jest", code)(() => {}, jest);
  });
});

describe("an ejected file", () => {
  const LOOP = "for (const x of [1]) {} empty {} else as result { log(result); }";

  test.each([
    "",
    "var a = { module: 1 }; a.exports = a.require;",
    "if (typeof module === 'object') module.exports = 1;",
  ])("declares nothing global after `%s`", (start) => {
    const others = "let empty, source; var steer = 'mine';";
    expect(logsOf(others, eject(`${start}\n${LOOP}`), "log(steer)")).toBe("undefined|mine");
  });

  test.each([
    ["a.js", 'import "a";'],
    ["a.js", 'const a = require("a");'],
    ["a.js", "module.exports = 1;"],
    ["a.cjs", ""],
    ["a.mjs", ""],
  ])("needs no block if it is %s with `%s`", (name, start) =>
    expect(eject(`${start}\n${LOOP}\n`, name)).toMatch(/^let empty = true;/m),
  );

  test.each([
    ["rows: for (;;) { if (a) continue rows; } empty {}", /rows: for[^]*continue rows;/],
    ["rows: for (;;) { if (a) break rows; } empty {}", /rows: for[^]*break rows;/],
    ["unused: for (;;) {} empty {}", /unused: for/],
  ])("keeps the label in %s", (code, kept) => expect(eject(code)).toMatch(kept));
});

describe("eject", () => {
  const convertOne = (path, code) => convert(path, code, { labels: false });

  test.each(["a.vue", "a.svelte", "a.html"])("takes the scripts of %s", (path) => {
    const page = (script) => `<script>\n  ${script}\n</script>\n<p>for (;;) empty</p>\n`;
    const { text } = convertOne(path, page("while (a) {} else { b(); }")).ejected;
    expect(text).toBe(page("while (a) {}\n  b();"));
  });

  const LOOP = "for (;;) {} empty {}";

  test.each([
    ["handled", "a.html", `<script type="text/babel">${LOOP}</script>`],
    ["handled", "a.html", `<!-- <script> -->\n<script>${LOOP}</script>`],
    ["handled", "a.astro", `---\n${LOOP}\n---\n<p></p>`],
    ["a problem", "a.html", `<script type="text/x-later">${LOOP}</script>`],
    ["a problem", "a.html", `<a title="<!--"><script type="a">${LOOP}</script><a title="-->">`],
    ["a problem", "a.vue", `<template><textarea /></template>\n<script>${LOOP}</script>`],
    ["a problem", "a.astro", `---\n${LOOP}\n---\n<script>${LOOP}</script>`],
    [
      "a problem",
      "a.html",
      `<script type="a">write('<script src=a><\\/script>'); ${LOOP}</script>`,
    ],
    ["a problem", "a.html", `<script>const rows = <%- rows %>;\n${LOOP}</script>`],
    ["a problem", "a.html", "<script>for (;;) { f(<?= $a ?>); } empty {}</script>"],
    ["a problem", "a.html", `<script>{# don't #}\nf("typo);\n${LOOP}</script>`],
    ["plain", "a.html", "<script><% if (a) { %> for (;;) {} <% } else { %> f(); <% } %></script>"],
    ["a warning", "a.html", `<!-- <script>${LOOP}</script> -->`],
    ["plain", "a.html", '<script type="text/plain">for (;;) {}</script>'],
    ["plain", "a.html", "<script>for (x of y) { {% if a %} f(); {% else %} {% endif %} }</script>"],
  ])("a script is %s in %s: %j", (outcome, path, code) => {
    const { ejected, problems, warnings } = convertOne(path, code);
    const found = problems[0] ? "a problem" : warnings[0] ? "a warning" : ejected && "handled";
    expect(found ?? "plain").toBe(outcome);
    for (const message of [...problems, ...warnings]) expect(message).toMatch(/^a\.\w+:\d+:\d+: /);
  });

  test.each([
    ['const s = "abc;\nfor (;;) {} empty {}', "a.js:1:11: Unterminated string constant."],
    ["<<<<<<< HEAD\nfor (;;) {} empty {}", "a.js:1:"],
    ["<p>\n<script>\nlet = ;\nfor (;;) {} empty {}</script>", "a.html:3:"],
    ...["a.html", "a.vue", "a.svelte"].map((name) => [
      "\n<script>\nfor (;;) {} empty {}",
      `${name}:2:1: End`,
    ]),
  ])("stops at a file that may have clauses and cannot be read: %j", (code, start) => {
    const { problems } = convertOne(start.split(":")[0], code);
    expect(problems.map((problem) => problem.slice(0, start.length))).toEqual([start]);
  });
});
