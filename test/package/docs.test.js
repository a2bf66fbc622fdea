// An untagged js or ts block is run, and must log what its `// logs:` comments say. A block tagged
// `input` must compile to the `output` block after it. Other tests use the other tags.
const fs = require("node:fs");
const path = require("node:path");
const { format } = require("node:util");
const { catalogue } = require("../../lib/compiler/errors");
const { compile, preset, root } = require("../support/babel");
const { blocksOf, pages, read } = require("../support/docs");

const blocks = pages.flatMap(blocksOf).filter(({ language }) => /^[jt]s$/.test(language));

test.each(blocks.filter(({ tag }) => tag === ""))("$title runs", async ({ code, language }) => {
  const options = { filename: `example.${language}`, presets: [preset("typescript")] };
  const logged = [];
  const console = { log: (...values) => logged.push(format(...values)) };
  const AsyncFunction = (async () => {}).constructor;
  await new AsyncFunction("console", compile(code, options))(console);
  expect(logged.length).toBeGreaterThan(0);
  expect(logged).toEqual(Array.from(code.matchAll(/\/\/ logs: (.*)/g), ([, text]) => text));
});

test.each(blocks.filter(({ tag }) => tag === "input"))("$title compiles as shown", (input) => {
  const output = blocks[blocks.indexOf(input) + 1];
  expect(output.tag).toBe("output");
  expect(compile(input.code, { minified: true })).toBe(compile(output.code, { minified: true }));
});

describe("the table of errors", () => {
  const rows = Array.from(read("docs/errors.md").matchAll(/^\| `([A-Z]\w+)` +\| (.*?) +\|/gm));

  test("has a row for each reason code", () =>
    expect(rows.map(([, code]) => code).sort()).toEqual(Object.keys(catalogue).sort()));

  const examples = rows.filter(([, , example]) => example.startsWith("`"));
  test.each(examples.map(([, code, example]) => [code, example]))(
    "shows %s",
    (reasonCode, example) =>
      expect(() => compile(example.slice(1, -1).replaceAll("⏎", "\n"))).toThrow(
        expect.objectContaining({ reasonCode }),
      ),
  );
});

test.each(pages)("the paths that %s names exist", (page) => {
  const paths = read(page).matchAll(
    /`((?:src\/(?:compiler|babel|project|text|typescript|adapters|commands)|test|bench)\/[\w./-]+)`/g,
  );
  const named = Array.from(paths, ([, name]) => name);
  expect(named.filter((name) => !fs.existsSync(path.join(root, name)))).toEqual([]);
});

test.each(pages)("the links in %s lead somewhere", (page) => {
  const anchorsOf = (file) =>
    Array.from(fs.readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = Array.from(read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)).filter(
    ([, target, anchor]) => {
      const file = path.join(root, target ? path.join(path.dirname(page), target) : page);
      return !fs.existsSync(file) || (anchor !== "" && !anchorsOf(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
