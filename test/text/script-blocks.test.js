// Without Vue or Svelte installed. test/hosts/components.js has their compilers.
const vm = require("node:vm");
const { transform } = require("babel-plugin-loop-clauses/transform");
const { scriptBlocksOf } = require("../../lib/text");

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
