// Files as people save them.
const { compile, withoutLayout } = require("../support/babel");
const { listFixtures } = require("../support/fixtures");
const { gapsIn, withComments } = require("../support/tokens");

const source = `async function find(rows) {
  for (const row of rows) as walk {
    if (row.bad) continue with row.next;
    if (row.ok) break found with row;
    try {
      check(row);
    } catch {
      continue try;
    }
    if (row.last) break;
  } if break found as match {
    use(match, row);
  } except break {
    stop(walk.index);
  } empty {
    none();
  } else as rest {
    all(rest);
  }
}
`;

const FORMS = {
  "a BOM": (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  tabs: (text) => text.replaceAll("  ", "\t"),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00A0"),
  "a hashbang": (text) => `#!/usr/bin/env node\n${text}`,
  "no semicolons": (text) => text.replaceAll(";", ""),
  "no last newline": (text) => text.trimEnd(),
  "braces on their own lines": (text) =>
    text.replace(/(?<!empty) \{/g, "\n{").replace(/\} /g, "}\n"),
  "one line": (text) => text.replace(/\n */g, ""),
};

const code = (text) => compile(text, { comments: false, minified: true }).replace(/^#!.*\n/, "");

describe.each(Object.entries(FORMS))("with %s", (_, save) => {
  test("the output is the same", () => expect(code(save(source))).toBe(code(source)));

  test("an error has the right position", () => {
    const text = save(source.replace("break;", "break fuond;"));
    const lines = text.slice(0, text.indexOf("fuond")).split(/\r\n?|\n/);
    const loc = expect.objectContaining({ line: lines.length, column: lines.at(-1).length });
    expect(() => compile(text)).toThrow(
      expect.objectContaining({ reasonCode: "UnknownBreakName", loc }),
    );
  });
});

test.each(["найдено", "見つけた", "𠮷", "\\u0066ound"])("a name may be %s", (name) => {
  const text = `for (const ${name} of [1]) as ${name}2 break ${name} with ${name}2.count; if break ${name} as v { seen(v + ${name}); }`;
  const seen = jest.fn();
  new Function("seen", compile(text))(seen);
  expect(seen.mock.calls).toEqual([[2]]);
});

const plainFixtures = listFixtures().filter(
  ({ kind, file }) => kind !== "error" && file.endsWith(".js"),
);

describe.each([{ title: "every construct", source }, ...plainFixtures])(
  "in $title",
  ({ source }) => {
    const options = { parserOpts: { allowReturnOutsideFunction: true } };
    const bare = (text) => withoutLayout(text, options);

    function expectKept(gaps, write) {
      const text = withComments(source, gaps, write);
      const output = compile(text, options);
      expect(bare(output)).toBe(bare(source));
      expect(output.match(/c\d+c/g)?.sort()).toEqual(text.match(/c\d+c/g)?.sort());
    }

    test("comments between any two tokens are kept, once each", () => {
      expectKept(gapsIn(source), (name) => ` /*${name}*/ `);
    });

    test("and so are line comments, wherever a line may break", () => {
      const breaksHarmlessly = (gap) => {
        try {
          return bare(withComments(source, [gap], () => "\n")) === bare(source);
        } catch {
          return false;
        }
      };
      expectKept(gapsIn(source).filter(breaksHarmlessly), (name) => ` //${name}\n`);
    });
  },
);
