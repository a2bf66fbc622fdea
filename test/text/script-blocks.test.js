// Without Vue or Svelte installed. test/hosts/components.js has their compilers.
const vm = require("node:vm");
const { transform } = require("babel-plugin-loop-clauses/transform");
const { scriptBlocksOf } = require("../../lib/text");
const { readText } = require("../../lib/text/reader");

const LOOP = "for (const a of []) {} empty { none(); }";
const textsOf = (page, name = "a.html") =>
  scriptBlocksOf(page, name).map(({ start, end }) => page.slice(start, end));

test.each([
  ["an attribute", '<input value="<script>">'],
  ["a comment in an attribute", '<input value="<!--">'],
  ["a textarea", `<textarea><script>${LOOP}</script></textarea>`],
  ["a comment", `<!-- <script>${LOOP}</script> -->`],
  ["a style", "<style>/* <script> */</style>"],
  ["data", `<script type="text/plain">${LOOP}</script>`],
  [
    "an attribute that only ends like `type`",
    '<script data-x=" type=module" type="importmap">{}</script>',
  ],
  ["a BOM and CRLF", "\uFEFF<p>\r\n</p>\r\n"],
])("%s is no script, and hides none", (_, before) => {
  for (const filename of ["a.html", "a.vue", "a.svelte"]) {
    expect(transform(before, { filename })).toBeNull();
    const { code } = transform(`${before}<script>${LOOP}</script><!-- -->`, { filename });
    expect(code.slice(0, before.length)).toBe(before);
    const none = jest.fn();
    vm.runInNewContext(textsOf(code, filename).join(), { none });
    expect(none).toHaveBeenCalledTimes(1);
  }
});

test("scripts come in order, from any depth", () =>
  expect(textsOf("<template><p><script>a</script></p></template><SCRIPT>b</SCRIPT >")).toEqual([
    "a",
    "b",
  ]));

test("`lang` names a programming language only in a component", () => {
  const page = '<script lang="en">a</script>';
  expect([textsOf(page), textsOf(page, "a.htm"), textsOf(page, "a.vue")]).toEqual([
    ["a"],
    ["a"],
    [],
  ]);
});

test("a script goes on past a closing tag that HTML takes for text", () => {
  const page = `<script>"<!--<script></script>-->"; ${LOOP}</script>`;
  expect(transform(page, { filename: "a.html" }).code).not.toContain("empty {");
});

test("another script can read a module's loop object", () => {
  const page = '<script>import "a";\nfor (const a of [1, 2]) as walk {}</script>';
  const [script] = textsOf(transform(page, { filename: "a.vue" }).code);
  expect(vm.runInNewContext(`${script.replace('import "a";', "")}\nwalk.count`)).toBe(2);
});

test("a script that Babel compiles in the browser is code", () => {
  const typed = `<script type="text/babel" data-presets="react,typescript">let a: A = <a/>; ${LOOP}</script>`;
  for (const page of [`<script type="text/babel"><a/>; ${LOOP}</script>`, typed])
    expect(transform(page, { filename: "a.html" }).code).not.toContain("empty {");
});

test.each([
  "for (const x of rows) { {% if a %} f(x); {% else %} g(x); {% endif %} }",
  "for (const x of rows) { <% if (a) { %> f(x); <% } else { %> g(x); <% } %> }",
  "for (const x of {{ rows }}) { {{#if a}} f(x); {{else}} g(x); {{/if}} }",
  "for (const x of rows) { <?php if ($a): ?> f(x); <?php else: ?> g(x); <?php endif; ?> }",
  "for (const x of rows) { f(x); }\n{% if a %} f(); {% else %} g(); {% endif %}",
])("a server's template is left alone: %s", (script) => {
  for (const purpose of ["run", "eject"])
    expect(readText("a.html", `<script>${script}</script>`, { purpose }).kind).toBe("plain");
});

describe("Astro's front matter", () => {
  test.each([
    ["on lines of its own", "---", `\n${LOOP}\n`],
    ["on one line", "---", ` ${LOOP} `],
    ["below an HTML comment", "<!-- a --- b -->\n---", `\n${LOOP}\n`],
    ["after a BOM, with CRLF", "\uFEFF\r\n---", `\r\n${LOOP}\r\n`],
    [
      "with dashes in its tokens",
      "---",
      `\n\`\n---\n\`; "---"; /---/; /* --- */ // ---\n${LOOP}\n`,
    ],
  ])("is found %s", (_, before, script) => {
    const page = `${before}${script}---\n<p>it's --- {a}</p>`;
    expect(textsOf(page, "a.astro")).toEqual([script]);
    const { code } = transform(page, { filename: "a.astro" });
    expect(code.split("\n")).toHaveLength(page.split("\n").length);
    const none = jest.fn();
    vm.runInNewContext(textsOf(code, "a.astro")[0], { none });
    expect(none).toHaveBeenCalledTimes(1);
  });

  test("cannot begin after markup", () =>
    expect(transform(`<pre>\n---\n${LOOP}\n---\n</pre>`, { filename: "a.astro" })).toBeNull());

  test("has types, and its mistakes have their place in the page", () => {
    const page = "---\nlet a: A;\nfor (;;) { break fuond; } if break found {}\n---\n";
    expect(() => transform(page, { filename: "a.astro" })).toThrow(/`fuond`.*\(3:17\)/);
  });
});
